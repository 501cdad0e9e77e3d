package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** What a model's clusters look like, in the user's columns and units. Strays do not count. */
public final class ClusterShapes {
  private static final int MOST_COVARIANCE_COLUMNS = 2_000;

  private static final int MOST_WORDS = 10;

  /** One value of a categorical column, and its share of a cluster's rows that have the cell. */
  public record Category(String column, String value, double share) implements Serializable {}

  /** A word, and the log of its share in a cluster over its share in all. */
  public record Word(String column, double logRatio) {}

  private final Encoding encoding;
  private final Family family;
  private final List<Statistics> clusters;

  /** By cluster, its components. */
  private final List<List<Statistics>> parts;

  ClusterShapes(Encoding encoding, Family family, List<List<Statistics>> parts) {
    this.parts = parts;
    this.encoding = encoding;
    this.family = family;
    clusters =
        parts.stream().map(own -> own.stream().reduce(Statistics::plus).orElseThrow()).toList();
  }

  public double[] weights() {
    double[] rows = clusters.stream().mapToDouble(Statistics::count).toArray();
    return Vectors.times(rows, 1 / Arrays.stream(rows).sum());
  }

  private ColumnMoments describe(int cluster) {
    ColumnMoments whole = encoding.restore(family.describe(clusters.get(cluster)));
    if (encoding.scaling().columns().stream().allMatch(scale -> scale.warp() == null)) {
      return whole;
    }
    // A warp is undone for a Gaussian, and only each component is one.
    BitSet mixed = new BitSet();
    encoding.scaling().columns().stream()
        .filter(scale -> scale.wave() == null)
        .forEach(scale -> mixed.set(scale.column()));
    List<ColumnMoments> own =
        parts.get(cluster).stream().map(family::describe).map(encoding::restore).toList();
    double[] shares =
        parts.get(cluster).stream()
            .mapToDouble(part -> part.count() / clusters.get(cluster).count())
            .toArray();
    IntToDoubleFunction mean =
        column ->
            mixed.get(column)
                ? IntStream.range(0, shares.length)
                    .mapToDouble(k -> shares[k] * own.get(k).meanOf(column))
                    .sum()
                : whole.meanOf(column);
    return ColumnMoments.of(
        mean,
        (one, other) -> {
          if (!mixed.get(one) || !mixed.get(other)) {
            return whole.covarianceOf(one, other);
          }
          double first = mean.applyAsDouble(one);
          double second = mean.applyAsDouble(other);
          return IntStream.range(0, shares.length)
              .mapToDouble(
                  k ->
                      shares[k]
                          * (own.get(k).covarianceOf(one, other)
                              + (own.get(k).meanOf(one) - first)
                                  * (own.get(k).meanOf(other) - second)))
              .sum();
        });
  }

  /** Word counts have too many columns to list. */
  private IntStream columns() {
    return IntStream.range(0, encoding.words().length > 0 ? 0 : encoding.names().size());
  }

  public double[] mean(int cluster) {
    return columns().mapToDouble(describe(cluster)::meanOf).toArray();
  }

  /** Standard deviations. */
  public double[] spread(int cluster) {
    ColumnMoments rows = describe(cluster);
    return columns().mapToDouble(column -> Math.sqrt(rows.covarianceOf(column, column))).toArray();
  }

  public double[][] covariance(int cluster) {
    if (encoding.names().size() > MOST_COVARIANCE_COLUMNS || encoding.words().length > 0) {
      throw new BadInputException(
          "Covariances are given for up to 2,000 columns, and not for word counts: use the"
              + " clusters' profiles.");
    }
    ColumnMoments rows = describe(cluster);
    return columns()
        .mapToObj(
            first ->
                columns()
                    .mapToDouble(
                        second ->
                            rows.covarianceOf(Math.min(first, second), Math.max(first, second)))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** By cluster, the words that add most to its divergence from all rows. */
  public List<List<Word>> tellingWords() {
    Counts all = clusters.stream().reduce(Statistics::plus).orElseThrow().words();
    double total = all.total();
    return clusters.stream()
        .map(Statistics::words)
        .map(
            own -> {
              double held = own.total();
              IntToDoubleFunction logRatio =
                  at -> Logs.log(own.values()[at] / held * total / all.get(own.words()[at]));
              return Arrays.stream(
                      Vectors.order(
                          own.words().length,
                          at -> -own.values()[at] * (logRatio.applyAsDouble(at) + 1e-6)))
                  .limit(MOST_WORDS)
                  .mapToObj(
                      at ->
                          new Word(
                              encoding.names().get(encoding.words()[own.words()[at]]),
                              logRatio.applyAsDouble(at)))
                  .toList();
            })
        .toList();
  }
}
