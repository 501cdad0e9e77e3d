package stickbreak.core.internal.bayes.family;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Gaussians with one known variance in every column, and centres μ ~ N(priorMean, priorVariance·I).
 * Its statistics are n, Σ|x|² and Σx.
 */
public record LocationFamily(double noiseVariance, double[] priorMean, double priorVariance)
    implements Family {
  static final int SQUARES = 1;
  static final int SUMS = 2;

  @Override
  public int columns() {
    return priorMean.length;
  }

  @Override
  public Statistics empty() {
    return new Statistics(new double[SUMS + columns()]);
  }

  @Override
  public Statistics of(double[] row) {
    double[] sums = new double[SUMS + columns()];
    add(sums, row, 1);
    return new Statistics(sums);
  }

  @Override
  public Statistics sum(Rows rows, int[] picked, float @Nullable [] weights) {
    double[] sums = new double[SUMS + columns()];
    double[] row = new double[columns()];
    for (int index = 0; index < picked.length; index++) {
      rows.copyRow(picked[index], row, 0);
      add(sums, row, weights == null ? 1 : weights[index]);
    }
    return new Statistics(sums);
  }

  private static void add(double[] sums, double[] row, double weight) {
    sums[0] += weight;
    for (int i = 0; i < row.length; i++) {
      sums[SQUARES] += weight * row[i] * row[i];
      sums[SUMS + i] += weight * row[i];
    }
  }

  @Override
  public Posterior posterior(Statistics statistics) {
    return new LocationPosterior(this, statistics);
  }

  /** These statistics give one variance for all columns. */
  @Override
  public MeanCovariance describe(Statistics statistics) {
    double[] mean =
        Vectors.times(
            Arrays.copyOfRange(statistics.sums(), SUMS, SUMS + columns()), 1 / statistics.count());
    double variance =
        (statistics.sums()[SQUARES] / statistics.count() - Vectors.dot(mean, mean)) / columns();
    return new MeanCovariance(statistics.count(), mean, Vectors.diagonal(columns(), variance));
  }

  @Override
  public List<StoredPrior> stored() {
    return List.of(StoredPrior.of("location", priorMean(), noiseVariance(), priorVariance()));
  }
}
