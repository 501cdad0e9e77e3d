package stickbreak.core.internal.bayes.family.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Parts that are independent within a component: a Gaussian over the first columns, a {@link Cell}
 * for each further one, and word counts. Any may be absent. Its sums are the count, the Gaussian's
 * and then each cell's.
 */
public final class ProductFamily implements Family {
  private static final long serialVersionUID = 1L;

  private final @Nullable GaussianFamily gaussian;
  private final Cell[] cells;
  private final @Nullable Multinomial words;

  /** Where each cell's sums start, and last where all end. */
  private final int[] starts;

  /** Threads that race here build equal ones. */
  private transient volatile float @Nullable [] logShares;

  public ProductFamily(
      @Nullable GaussianFamily gaussian, List<Cell> cells, @Nullable Multinomial words) {
    this.gaussian = gaussian;
    this.cells = cells.toArray(Cell[]::new);
    this.words = words;
    starts = new int[cells.size() + 1];
    starts[0] = 1 + (gaussian == null ? 0 : gaussian.empty().sums().length);
    for (int cell = 0; cell < cells.size(); cell++) {
      starts[cell + 1] = starts[cell] + cells.get(cell).width();
    }
  }

  public static ProductFamily of(Cell cell) {
    return new ProductFamily(null, List.of(cell), null);
  }

  /** The parts side by side: a Gaussian may come first, and all others are products. */
  public static Family of(List<Family> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    GaussianFamily gaussian = parts.get(0) instanceof GaussianFamily first ? first : null;
    List<ProductFamily> rest =
        parts.stream().skip(gaussian == null ? 0 : 1).map(ProductFamily.class::cast).toList();
    return new ProductFamily(
        gaussian,
        rest.stream().flatMap(part -> part.cells().stream()).toList(),
        rest.get(rest.size() - 1).words);
  }

  public @Nullable GaussianFamily gaussian() {
    return gaussian;
  }

  public List<Cell> cells() {
    return Arrays.asList(cells);
  }

  public @Nullable Multinomial words() {
    return words;
  }

  /** The column of the first cell. */
  int firstCell() {
    return gaussian == null ? 0 : gaussian.columns();
  }

  @Override
  public int columns() {
    return firstCell() + cells.length;
  }

  @Override
  public double algebra() {
    return Math.pow(firstCell(), 3)
        + 100.0 * (starts[cells.length] - starts[0] + (words == null ? 0 : words.shares().length));
  }

  @Override
  public Statistics empty() {
    return new Statistics(new double[starts[cells.length]]);
  }

  @Override
  public Statistics of(double[] row) {
    double[] sums = beginning(gaussian == null ? null : gaussian.of(row));
    sums[0] = 1;
    for (int cell = 0; cell < cells.length; cell++) {
      add(sums, cell, row[firstCell() + cell], 1);
    }
    return new Statistics(1, sums, words == null ? Counts.NONE : Counts.of(row, columns()));
  }

  @Override
  public Statistics sum(Rows rows, int[] picked, float @Nullable [] factors) {
    double[] sums = beginning(gaussian == null ? null : gaussian.sum(rows, picked, factors));
    double[] row = new double[columns()];
    for (int index = 0, first = firstCell(); index < picked.length; index++) {
      double factor = factors == null ? 1 : factors[index];
      sums[0] += factor;
      rows.copyRow(picked[index], row, 0);
      for (int cell = 0; cell < cells.length; cell++) {
        add(sums, cell, row[first + cell], factor);
      }
    }
    return new Statistics(
        sums[0],
        sums,
        words == null || picked.length == 0
            ? Counts.NONE
            : Counts.of(rows.words(), picked, factors, words.shares().length));
  }

  private double[] beginning(@Nullable Statistics ofGaussian) {
    double[] sums = new double[starts[cells.length]];
    if (ofGaussian != null) {
      System.arraycopy(ofGaussian.sums(), 0, sums, 1, starts[0] - 1);
    }
    return sums;
  }

  private void add(double[] sums, int cell, double value, double weight) {
    if (!Double.isNaN(value)) {
      cells[cell].add(sums, starts[cell], value, weight);
    }
  }

  Statistics gaussianPart(Statistics statistics) {
    return new Statistics(Arrays.copyOfRange(statistics.sums(), 1, starts[0]));
  }

  double[] cellPart(Statistics statistics, int cell) {
    return Arrays.copyOfRange(statistics.sums(), starts[cell], starts[cell + 1]);
  }

  /** The sums of a column that is not the Gaussian's. */
  public double[] sumsOf(Statistics statistics, int column) {
    return cellPart(statistics, column - firstCell());
  }

  /** Cells and words keep the sample's counts, or values that it lacks would seem impossible. */
  @Override
  public Statistics extrapolate(Statistics sample, double factor) {
    double[] sums = sample.sums().clone();
    IntStream.range(0, starts[0]).forEach(at -> sums[at] *= factor);
    return new Statistics(sample.rows() * factor, sums, sample.words());
  }

  float[] logShares() {
    float[] known = logShares;
    if (known == null) {
      double[] shares = Objects.requireNonNull(words).shares();
      known = Vectors.floats(shares.length, word -> Logs.log(shares[word]));
      logShares = known;
    }
    return known;
  }

  @Override
  public Posterior posterior(Statistics statistics) {
    return new ProductPosterior(this, statistics);
  }

  /** A density with the given Gaussian part, under which no row is very unlikely. */
  public Density vague(Supplier<Density> overMeasurements) {
    return new ProductDensity(
        gaussian == null ? null : overMeasurements.get(),
        firstCell(),
        Arrays.stream(cells)
            .map(cell -> cell.predictive(new double[cell.width()]))
            .toArray(Cell.LogDensity[]::new),
        words == null ? null : words.expected(Counts.NONE, logShares()));
  }

  /** A row as a sparse point, such that like rows lie close. */
  public InputRow embed(double[] row) {
    int first = firstCell();
    int offset = first + starts[cells.length] - starts[0];
    int[] axes = new int[columns() + (row.length - columns()) / 2];
    double[] values = new double[axes.length];
    for (int column = 0; column < columns(); column++) {
      double value = row[column];
      int cell = column - first;
      boolean missing = Double.isNaN(value);
      axes[column] =
          cell < 0
              ? column
              : first + starts[cell] - starts[0] + (missing ? 0 : cells[cell].axis(value));
      values[column] = missing ? 0 : cell < 0 ? value : cells[cell].coordinate(value);
    }
    double squares = 0;
    for (int at = columns(), pair = at; at < axes.length; at++, pair += 2) {
      axes[at] = offset + (int) row[pair];
      values[at] = Math.sqrt(row[pair + 1]) * -logShares()[(int) row[pair]];
      squares += values[at] * values[at];
    }
    for (int at = columns(); squares > 0 && at < axes.length; at++) {
      values[at] *= Math.sqrt((1 + columns()) / squares);
    }
    return InputRow.sparse(offset + (words == null ? 0 : words.shares().length), axes, values);
  }

  @Override
  public ColumnMoments describe(Statistics statistics) {
    ColumnMoments block = gaussian == null ? null : gaussian.describe(gaussianPart(statistics));
    int first = firstCell();
    return ColumnMoments.of(
        column ->
            block != null && column < first
                ? block.meanOf(column)
                : cells[column - first].mean(sumsOf(statistics, column)),
        (one, other) -> {
          if (block != null && Math.max(one, other) < first) {
            return block.covarianceOf(one, other);
          }
          return one == other ? cells[one - first].variance(sumsOf(statistics, one)) : 0;
        });
  }

  @Override
  public List<StoredPrior> stored() {
    List<StoredPrior> parts = new ArrayList<>(gaussian == null ? List.of() : gaussian.stored());
    Arrays.stream(cells).map(Cell::stored).forEach(parts::add);
    if (words != null) {
      parts.add(StoredPrior.of("multinomial", words.shares(), words.strength()));
    }
    return parts;
  }
}
