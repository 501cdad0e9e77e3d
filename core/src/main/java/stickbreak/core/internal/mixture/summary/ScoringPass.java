package stickbreak.core.internal.mixture.summary;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.describe.ScoredRow;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;

/** The pass that scores every row, and gives the {@link ScoredTotals}. */
final class ScoringPass implements Pass<Chunk, ScoredTotals> {
  private static final long serialVersionUID = 1L;

  /** Keeps a row's term within a long. */
  private static final double LEAST_LOG_DENSITY = -1e12;

  /** Of all clusters' samples together. The largest clusters give way first. */
  private static final long MOST_SAMPLED_ROWS = 100_000;

  private static final long MOST_SAMPLED_VALUES = 4_000_000;
  private static final long LEAST_QUOTA = 16;
  private static final long UNIFORM_ROWS = 2_000;
  private static final long THINNEST_ROWS = 100;
  private static final long UNIFORM_KEY = 0x3d91f7;
  private static final Comparator<ScoredRow> THINNEST_FIRST =
      Comparator.comparingDouble(ScoredRow::logDensity).thenComparingLong(ScoredRow::row);

  private final Model model;
  private final Outliers outliers;
  private final double level;
  private final List<double[]> references;
  private final List<Encoding.Categories> declared;
  private final int width;
  private final long budget;
  private final double uniformRate;

  /**
   * By cluster, the level that its expected size calls for. Starting there bounds what all
   * partitions send together, and not only each.
   */
  private final int[] firstLevels;

  ScoringPass(Model model, long rows, double level) {
    this.model = model;
    this.level = level;
    outliers = new Outliers(model);
    references = ColumnTotals.references(model);
    declared = List.copyOf(model.declaredCategories().values());
    width = model.profiledColumns();
    budget = Math.min(MOST_SAMPLED_ROWS, MOST_SAMPLED_VALUES / Math.max(1, width));
    uniformRate = Math.min(UNIFORM_ROWS, budget) / (double) rows;
    double fitted = model.mixture().statistics().stream().mapToDouble(Statistics::rows).sum();
    long[] expected =
        model.componentsByCluster().stream()
            .mapToDouble(
                own ->
                    own.stream().mapToDouble(k -> model.mixture().statistics().get(k).rows()).sum())
            .mapToLong(held -> (long) (held / fitted * (double) rows))
            .toArray();
    long quota = quota(expected);
    firstLevels =
        Arrays.stream(expected)
            .mapToInt(
                size -> size <= quota ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(size / quota))
            .toArray();
  }

  /** The most rows that a cluster's sample may have. It only falls as the clusters grow. */
  private long quota(long[] sizes) {
    long left = budget;
    long[] rising = Arrays.stream(sizes).sorted().toArray();
    for (int at = 0; at < rising.length; at++) {
      if (rising[at] * (rising.length - at) > left) {
        return Math.max(LEAST_QUOTA, left / (rising.length - at));
      }
      left -= rising[at];
    }
    return budget;
  }

  @Override
  public ScoredTotals apply(Chunk chunk) {
    long[] sizes = new long[model.components()];
    long[] inside = new long[model.clusters()];
    long[] expected = new long[model.clusters()];
    int[] ids = model.clusterIds();
    int[] categoryCounts = declared.stream().mapToInt(each -> each.values().length).toArray();
    @Nullable ColumnTotals[] columns = new ColumnTotals[model.clusters()];
    BigInteger logDensity = BigInteger.ZERO;
    long pending = 0;
    long beyond = 0;
    int[] sampledIn = new int[chunk.size()];
    Arrays.fill(sampledIn, -1);
    int[] components = new int[chunk.size()];
    double[] logDensities = new double[chunk.size()];
    List<ScoredRow> uniform = new ArrayList<>();
    PriorityQueue<ScoredRow> thinnest = new PriorityQueue<>(THINNEST_FIRST.reversed());
    double thin = Double.POSITIVE_INFINITY;
    for (int row = 0; row < chunk.size(); row++) {
      InputRow input = chunk.row(row);
      Score answer = model.tryScore(input).orElse(null);
      if (answer == null) {
        continue;
      }
      long id = chunk.firstRow() + row;
      boolean outlier = outliers.isBeyond(input, level);
      pending += Math.round(ScoredTotals.UNIT * Math.max(LEAST_LOG_DENSITY, answer.logDensity()));
      if (Math.abs(pending) > Long.MAX_VALUE / 2) {
        logDensity = logDensity.add(BigInteger.valueOf(pending));
        pending = 0;
      }
      if (Keys.uniform(UNIFORM_KEY, id) < uniformRate) {
        uniform.add(new ScoredRow(id, input, answer.component(), answer.logDensity(), outlier));
      }
      if (answer.logDensity() < thin) {
        thinnest.add(new ScoredRow(id, input, answer.component(), answer.logDensity(), outlier));
        if (thinnest.size() > THINNEST_ROWS) {
          thin = thinnest.remove().logDensity();
        }
      }
      if (outlier) {
        beyond++;
        continue;
      }
      int place = model.clusterOf(answer.component());
      sizes[answer.component()]++;
      inside[place] += (long) (ScoredTotals.UNIT * answer.probability());
      for (int other = 0; other < expected.length; other++) {
        if (answer.probabilities()[ids[other]] > 0) {
          expected[other] += (long) (ScoredTotals.UNIT * answer.probabilities()[ids[other]]);
        }
      }
      ColumnTotals own = columns[place];
      if (own == null) {
        own = new ColumnTotals(width, categoryCounts);
        columns[place] = own;
      }
      own.add(input, references.get(place), declared);
      sampledIn[row] = ClusterSample.holds(id, firstLevels[place]) ? place : -1;
      components[row] = answer.component();
      logDensities[row] = answer.logDensity();
    }
    Buckets sampled = Buckets.of(sampledIn, model.clusters());
    return new ScoredTotals(
        sizes,
        inside,
        expected,
        logDensity.add(BigInteger.valueOf(pending)),
        beyond,
        columns,
        trimmed(
            columns,
            place ->
                ClusterSample.of(
                    firstLevels[place],
                    Stream.of(block(chunk, sampled.of(place), components, logDensities)))),
        uniform,
        thinnest.stream().sorted(THINNEST_FIRST).toList());
  }

  private ClusterSample.Block block(
      Chunk chunk, int[] rows, int[] components, double[] logDensities) {
    ClusterSample.Block block =
        new ClusterSample.Block(
            new long[rows.length],
            new int[rows.length],
            new double[rows.length],
            new double[rows.length * width]);
    for (int at = 0; at < rows.length; at++) {
      block.rows()[at] = chunk.firstRow() + rows[at];
      block.components()[at] = components[rows[at]];
      block.logDensities()[at] = logDensities[rows[at]];
      if (width > 0) {
        System.arraycopy(chunk.row(rows[at]).toDense(), 0, block.values(), at * width, width);
      }
    }
    return block;
  }

  private List<ClusterSample> trimmed(
      @Nullable ColumnTotals[] columns, IntFunction<ClusterSample> samples) {
    long[] sizes = new long[columns.length];
    for (int place = 0; place < sizes.length; place++) {
      ColumnTotals own = columns[place];
      sizes[place] = own == null ? 0 : own.rows();
    }
    long quota = quota(sizes);
    return IntStream.range(0, columns.length)
        .mapToObj(place -> samples.apply(place).within(quota))
        .toList();
  }

  @Override
  public ScoredTotals combine(ScoredTotals earlier, ScoredTotals later) {
    @Nullable ColumnTotals[] columns = new ColumnTotals[model.clusters()];
    for (int place = 0; place < columns.length; place++) {
      ColumnTotals first = earlier.columns()[place];
      ColumnTotals second = later.columns()[place];
      columns[place] = first == null ? second : second == null ? first : first.plus(second);
    }
    return new ScoredTotals(
        sum(earlier.sizes(), later.sizes()),
        sum(earlier.inside(), later.inside()),
        sum(earlier.expected(), later.expected()),
        earlier.logDensity().add(later.logDensity()),
        earlier.outliers() + later.outliers(),
        columns,
        trimmed(columns, place -> earlier.samples().get(place).plus(later.samples().get(place))),
        Stream.concat(earlier.uniform().stream(), later.uniform().stream()).toList(),
        Stream.concat(earlier.thinnest().stream(), later.thinnest().stream())
            .sorted(THINNEST_FIRST)
            .limit(THINNEST_ROWS)
            .toList());
  }

  private static long[] sum(long[] first, long[] second) {
    return IntStream.range(0, first.length)
        .mapToLong(index -> first[index] + second[index])
        .toArray();
  }
}
