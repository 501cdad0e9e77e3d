package stickbreak.core.internal.bayes.family;

import java.util.function.IntToDoubleFunction;

/** The means and covariances of some rows' columns. */
public interface ColumnMoments {
  double meanOf(int column);

  double covarianceOf(int first, int second);

  /** The covariance of two columns. */
  interface Covariances {
    double of(int first, int second);
  }

  static ColumnMoments of(IntToDoubleFunction means, Covariances covariances) {
    return new ColumnMoments() {
      @Override
      public double meanOf(int column) {
        return means.applyAsDouble(column);
      }

      @Override
      public double covarianceOf(int first, int second) {
        return covariances.of(first, second);
      }
    };
  }
}
