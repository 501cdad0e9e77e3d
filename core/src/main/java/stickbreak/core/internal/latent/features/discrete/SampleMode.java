package stickbreak.core.internal.latent.features.discrete;

/**
 * A mode on the search's sample.
 *
 * @param shares by feature, of the rows
 * @param patterns each row's most probable
 * @param score the log likelihood with the patterns summed out, less the features' complexity
 */
record SampleMode(Parameters parameters, double[] shares, int[] patterns, double score) {
  int features() {
    return parameters.features();
  }
}
