package stickbreak.core.internal.mixture.outlier;

import java.util.OptionalDouble;

/**
 * The evidence that a row is odd, of two kinds. A mixture fits a heavy tail or a clump of errors as
 * readily as a cluster, so a thin place alone finds too little, and the columns' tails come first.
 * But only the density can show a row between clusters, or one whose cells do not go together.
 */
record Oddness(ColumnTails columns, DensityTail density) {
  /** In nats. The density's evidence counts half at this size, and in full far above it. */
  private static final double HALF_WEIGHT = 8;

  /** Roughly the log of an encoded row's tail probability. */
  double logOf(double[] row) {
    double thin = -density.logOf(row);
    OptionalDouble far = columns.logOf(row);
    return far.isEmpty() ? -thin : far.getAsDouble() - thin * (thin / (thin + HALF_WEIGHT));
  }
}
