package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import stickbreak.core.internal.runtime.kernel.Ellipsoid;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * An ellipsoid's law for rows with missing cells. With precision Λ, gaps δ from the centre that are
 * 0 in the missing cells m, and b = (Λδ)ₘ: the observed cells have q = δᵀΛδ − bᵀΛₘₘ⁻¹b, and the
 * missing ones have centre −Λₘₘ⁻¹b and precision Λₘₘ.
 */
final class Conditionals {
  private final Ellipsoid shape;
  private final int columns;
  private final double[] precision;

  /** No variance exceeds it, so q ≥ |δ|² / widest. */
  private final double widest;

  /** By the number of missing cells: the density's constant, but for |Λₘₘ|. */
  private final double[] constants;

  /** At least −½·log|Λₘₘ| for each missing cell. */
  private final double mostVolume;

  /** L, with Λₘₘ = L·Lᵀ; L⁻¹b; and q. */
  private record Solved(
      int[] missing, double[] factor, double[] pull, double q, double logVolume) {}

  Conditionals(Ellipsoid shape) {
    this.shape = shape;
    columns = shape.centre().length;
    DMatrixRMaj product = new DMatrixRMaj(columns, columns);
    CommonOps_DDRM.multInner(DMatrixRMaj.wrap(columns, columns, shape.whitener()), product);
    precision = product.data;
    widest = Cholesky.eigenvalueBound(Cholesky.of(precision, columns).inverse(), columns);
    mostVolume = Logs.log(widest) / 2;
    constants = new double[columns + 1];
    double freedom = shape.freedom();
    Arrays.setAll(
        constants,
        missing ->
            shape.constant()
                + (shape.isNormal()
                    ? missing * EllipticalDensity.LOG_TWO_PI / 2
                    : LogGamma.value((freedom + columns - missing) / 2)
                        - LogGamma.value((freedom + columns) / 2)
                        + missing * Logs.log(freedom * Math.PI) / 2));
  }

  double logObserved(double[] row, double floor) {
    int missing = 0;
    double squares = 0;
    for (int i = 0; i < columns; i++) {
      double gap = row[i] - shape.centre()[i];
      if (Double.isNaN(gap)) {
        missing++;
      } else {
        squares += gap * gap;
      }
    }
    if (constants[missing] + missing * mostVolume - drop(squares / widest, missing) < floor) {
      return Double.NEGATIVE_INFINITY;
    }
    Solved solved = solve(row);
    return constants[missing] + solved.logVolume - drop(solved.q, missing);
  }

  private double drop(double q, int missing) {
    return shape.isNormal()
        ? q / 2
        : (shape.freedom() + columns - missing) / 2.0 * Logs.log1p(q / shape.freedom());
  }

  void fill(double[] row, Rng rng) {
    Solved solved = solve(row);
    int count = solved.missing.length;
    double stretch =
        shape.isNormal()
            ? 1
            : Math.sqrt(
                (shape.freedom() + solved.q)
                    / (2 * rng.gamma((shape.freedom() + columns - count) / 2.0)));
    double[] gaps = new double[count];
    Arrays.setAll(gaps, i -> stretch * rng.normal() - solved.pull[i]);
    TriangularSolver_DDRM.solveTranL(solved.factor, gaps, count);
    for (int i = 0; i < count; i++) {
      row[solved.missing[i]] = shape.centre()[solved.missing[i]] + gaps[i];
    }
  }

  private Solved solve(double[] row) {
    int[] missing = new int[columns];
    double[] gaps = new double[columns];
    int count = 0;
    for (int i = 0; i < columns; i++) {
      if (Double.isNaN(row[i])) {
        missing[count++] = i;
      } else {
        gaps[i] = row[i] - shape.centre()[i];
      }
    }
    double[] pulled = Vectors.transform(precision, gaps);
    double q = Vectors.dot(gaps, pulled);
    double[] factor = new double[count * count];
    double[] pull = new double[count];
    double logVolume = 0;
    for (int i = 0; i < count; i++) {
      pull[i] = pulled[missing[i]];
      for (int j = 0; j <= i; j++) {
        double entry = precision[missing[i] * columns + missing[j]];
        for (int k = 0; k < j; k++) {
          entry -= factor[i * count + k] * factor[j * count + k];
        }
        // No pivot is truly below 1 / widest.
        factor[i * count + j] =
            j < i ? entry / factor[j * count + j] : Math.sqrt(Math.max(entry, 1 / widest));
        pull[i] =
            j < i ? pull[i] - factor[i * count + j] * pull[j] : pull[i] / factor[i * count + i];
      }
      q -= pull[i] * pull[i];
      logVolume -= Logs.log(factor[i * count + i]);
    }
    return new Solved(Arrays.copyOf(missing, count), factor, pull, Math.max(0, q), logVolume);
  }
}
