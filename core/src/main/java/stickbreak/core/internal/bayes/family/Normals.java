package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import stickbreak.core.internal.runtime.kernel.Ellipsoid;
import stickbreak.core.internal.runtime.math.Cholesky;

/** Between a drawn normal density and its mean and covariance. */
public final class Normals {
  private Normals() {}

  /** The moments of a density that a {@link GaussianPosterior} drew, with this count. */
  public static MeanCovariance moments(double count, Density drawn) {
    Ellipsoid shape = ((EllipticalDensity) drawn).shape();
    int columns = shape.centre().length;
    double[] mean = new double[columns];
    Arrays.setAll(mean, i -> shape.centre()[i]);
    double[] factor = new double[columns * columns];
    TriangularSolver_DDRM.invertLower(shape.whitener(), factor, columns);
    DMatrixRMaj covariance = new DMatrixRMaj(columns, columns);
    CommonOps_DDRM.multOuter(DMatrixRMaj.wrap(columns, columns, factor), covariance);
    return new MeanCovariance(count, mean, covariance.data);
  }

  /** Nothing, if the covariance is not positive definite. */
  public static Optional<Density> density(MeanCovariance moments) {
    return Cholesky.tryOf(moments.covariance(), moments.columns())
        .map(factor -> EllipticalDensity.normal(moments.mean(), factor.inverseFactor(), 0));
  }

  /** The statistics of this many rows that have exactly these moments. */
  public static Statistics statistics(MeanCovariance moments, double rows) {
    int columns = moments.columns();
    double[] sums = Moments.of(moments.mean(), columns).sums();
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j <= i; j++) {
        sums[Moments.start(i) + 1 + j] += moments.covarianceOf(i, j);
      }
    }
    return new Statistics(sums).times(rows);
  }
}
