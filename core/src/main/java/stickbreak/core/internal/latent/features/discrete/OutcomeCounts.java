package stickbreak.core.internal.latent.features.discrete;

/**
 * A row as counts of outcomes. Missing cells have no entry.
 *
 * @param outcomes column × levels + level, where level 0 is the one that no feature favours
 */
record OutcomeCounts(int[] outcomes, float[] counts) {
  boolean isEmpty() {
    return outcomes.length == 0;
  }

  double dot(double[] byOutcome) {
    double sum = 0;
    for (int at = 0; at < outcomes.length; at++) {
      sum += counts[at] * byOutcome[outcomes[at]];
    }
    return sum;
  }

  void addTo(double[] byOutcome, double weight) {
    for (int at = 0; at < outcomes.length; at++) {
      byOutcome[outcomes[at]] += weight * counts[at];
    }
  }
}
