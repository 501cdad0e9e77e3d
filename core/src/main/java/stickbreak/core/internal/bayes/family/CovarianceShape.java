package stickbreak.core.internal.bayes.family;

import stickbreak.core.internal.runtime.math.Vectors;

/** The form of the covariance that the components are drawn towards. */
enum CovarianceShape {
  SPHERICAL,
  DIAGONAL,
  FULL;

  int parameters(int columns) {
    return switch (this) {
      case SPHERICAL -> 1;
      case DIAGONAL -> columns;
      case FULL -> columns * (columns + 1) / 2;
    };
  }

  /** The nearest matrix of this form. */
  double[] project(double[] matrix, int columns) {
    if (this == FULL) {
      return matrix;
    }
    double trace = 0;
    double[] diagonal = new double[matrix.length];
    for (int at = 0; at < matrix.length; at += columns + 1) {
      diagonal[at] = matrix[at];
      trace += matrix[at];
    }
    return this == DIAGONAL ? diagonal : Vectors.diagonal(columns, trace / columns);
  }
}
