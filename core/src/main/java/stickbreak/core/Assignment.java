package stickbreak.core;

import stickbreak.core.internal.mixture.model.Score;

/** What a model says of one row. */
public final class Assignment {
  private final Score score;

  Assignment(Score score) {
    this.score = score;
  }

  /**
   * The likeliest cluster. Clusters count from 0, by falling size, unless the fit kept an earlier
   * model's ids.
   */
  public int cluster() {
    return score.cluster();
  }

  /** The probability of {@link #cluster}. */
  public double probability() {
    return score.probability();
  }

  /** The probability of each cluster, by its id. An id that is no longer in use has 0. */
  public double[] probabilities() {
    return score.probabilities();
  }

  /** The likeliest of that cluster's components. */
  public int component() {
    return score.component();
  }

  /**
   * The natural log of the mixture's density at the row, in the input's units. Outliers score low.
   */
  public double logDensity() {
    return score.logDensity();
  }
}
