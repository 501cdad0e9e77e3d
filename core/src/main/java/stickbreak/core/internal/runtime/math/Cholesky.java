package stickbreak.core.internal.runtime.math;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The factor L of a symmetric positive definite matrix L·Lᵀ. Matrices are square, row by row. */
public final class Cholesky {
  private final int size;
  private final double[] lower;

  private Cholesky(int size, double[] lower) {
    this.size = size;
    this.lower = lower;
  }

  /** The factor, or nothing if the matrix is not positive definite. */
  public static Optional<Cholesky> tryOf(double[] matrix, int size) {
    DMatrixRMaj copy = DMatrixRMaj.wrap(size, size, matrix.clone());
    return new CholeskyDecompositionInner_DDRM(true).decompose(copy)
        ? Optional.of(new Cholesky(size, copy.data))
        : Optional.empty();
  }

  /** The factor of a matrix that only rounding can have made indefinite; a ridge mends that. */
  public static Cholesky of(double[] matrix, int size) {
    Optional<Cholesky> factor = tryOf(matrix, size);
    for (double ridge = 1e-14; factor.isEmpty() && ridge < 1; ridge *= 100) {
      double[] mended = matrix.clone();
      for (int i = 0; i < size; i++) {
        mended[i * size + i] = Math.abs(mended[i * size + i]) * (1 + ridge) + ridge;
      }
      factor = tryOf(mended, size);
    }
    return factor.orElseThrow(() -> new IllegalStateException("A matrix is far from definite."));
  }

  /**
   * At least the largest eigenvalue, and at most a third above it: where bound·I − matrix is
   * definite.
   */
  public static double eigenvalueBound(double[] matrix, int size) {
    double bound =
        IntStream.range(0, size).mapToDouble(i -> matrix[i * size + i]).max().orElseThrow();
    do {
      bound *= 4.0 / 3;
    } while (bound > 0
        && tryOf(Vectors.plus(Vectors.diagonal(size, bound), -1, matrix), size).isEmpty());
    return bound;
  }

  /** Of the whole matrix. */
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += Logs.log(lower[i * size + i]);
    }
    return 2 * sum;
  }

  /** L⁻¹, which is lower triangular too. */
  public double[] inverseFactor() {
    double[] inverse = new double[size * size];
    TriangularSolver_DDRM.invertLower(lower, inverse, size);
    return inverse;
  }

  /** The whole matrix's inverse. */
  public double[] inverse() {
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    CommonOps_DDRM.multInner(DMatrixRMaj.wrap(size, size, inverseFactor()), inverse);
    return inverse.data;
  }

  /** The whole matrix's inverse times a vector. */
  public double[] solve(double[] vector) {
    double[] solution = vector.clone();
    TriangularSolver_DDRM.solveL(lower, solution, size);
    TriangularSolver_DDRM.solveTranL(lower, solution, size);
    return solution;
  }
}
