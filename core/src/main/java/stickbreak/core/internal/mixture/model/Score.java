package stickbreak.core.internal.mixture.model;

/**
 * What a model says of one row.
 *
 * @param probabilities of each cluster, by its id
 * @param component the likeliest of that cluster's
 * @param logDensity of the mixture at the row, in the input's units
 */
public record Score(int cluster, double[] probabilities, int component, double logDensity) {
  public double probability() {
    return probabilities[cluster];
  }
}
