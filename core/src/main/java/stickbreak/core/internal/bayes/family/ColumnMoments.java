package stickbreak.core.internal.bayes.family;

/** The means and covariances of some rows' columns. */
public interface ColumnMoments {
  double meanOf(int column);

  double covarianceOf(int first, int second);
}
