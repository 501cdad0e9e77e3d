package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * The permutation-augmented move of Liang, Jordan and Taskar (2007, §3.1). It is exact, and redraws
 * the whole partition.
 *
 * <ol>
 *   <li>The rows are lined up, uniformly among the K! · ∏ nₖ! orders that keep components whole.
 *   <li>The line is cut into m pieces, uniformly among the C(n − K, m − K) ways that cut between
 *       all components. That bounds the cost; with m = n it is the paper's move.
 *   <li>Given both, any runs of pieces may be the components. Their number is drawn, and then the
 *       runs, from a table of sums over all of them.
 * </ol>
 *
 * @param mostPieces a partition with more components than this stays as it is
 */
record Permutation(int mostPieces) implements Move {
  static final Permutation USUAL = new Permutation(100);

  @Override
  public void apply(Partition partition, PartitionPrior prior, double mass, Rng rng) {
    int rows = partition.rows().size();
    int pieces = Math.min(rows, mostPieces);
    if (rows < 2 || partition.occupied() > pieces) {
      return;
    }
    int[] line = lineUp(partition, rng);
    int[] cuts = cut(partition, line, pieces, rng);
    double[][] runs = logRuns(partition, new LogTarget(prior, mass), line, cuts);
    // sums[k][end] is the log of the sum over all ways to make k runs of the first pieces.
    double[][] sums = new double[pieces + 1][pieces + 1];
    Arrays.fill(sums[0], 1, pieces + 1, Double.NEGATIVE_INFINITY);
    double[] chances = new double[pieces];
    for (int count = 1; count <= pieces; count++) {
      for (int end = count; end <= pieces; end++) {
        sums[count][end] = weighLastRun(sums, runs, count, end, chances);
      }
    }
    Arrays.setAll(
        chances,
        less ->
            sums[less + 1][pieces]
                - logFactorial(less + 1)
                - logFactorial(rows - less - 1)
                + logFactorial(pieces - less - 1));
    Weights.normaliseLogs(chances, pieces);
    List<int[]> components = new ArrayList<>();
    for (int count = 1 + rng.pick(chances, pieces), end = pieces; count > 0; count--) {
      weighLastRun(sums, runs, count, end, chances);
      int start = count - 1 + rng.pick(chances, end - count + 1);
      components.add(Arrays.copyOfRange(line, cuts[start], cuts[end]));
      end = start;
    }
    partition.regroup(components);
  }

  private static int[] lineUp(Partition partition, Rng rng) {
    int[] ranks = rng.shuffle(Indices.all(partition.slots()));
    int[] rows = rng.shuffle(Indices.all(partition.rows().size()));
    int[] rankOfPlace = Arrays.stream(rows).map(row -> ranks[partition.label(row)]).toArray();
    return Arrays.stream(Buckets.of(rankOfPlace, ranks.length).indices())
        .map(place -> rows[place])
        .toArray();
  }

  /** Where each piece starts in the line, and last where all end. */
  private static int[] cut(Partition partition, int[] line, int pieces, Rng rng) {
    IntPredicate border =
        place ->
            place == 0
                || place == line.length
                || partition.label(line[place - 1]) != partition.label(line[place]);
    int[] inner = rng.shuffle(Indices.where(line.length, border.negate()));
    return IntStream.concat(
            IntStream.rangeClosed(0, line.length).filter(border), Arrays.stream(inner))
        .limit(pieces + 1L)
        .sorted()
        .toArray();
  }

  /** By start and end, a run's log target as a component, less the log of its rows' orders. */
  private static double[][] logRuns(Partition partition, LogTarget target, int[] line, int[] cuts) {
    Statistics[] pieces = new Statistics[cuts.length - 1];
    Arrays.setAll(
        pieces,
        piece -> partition.statisticsOf(Arrays.copyOfRange(line, cuts[piece], cuts[piece + 1])));
    double[][] runs = new double[pieces.length][cuts.length];
    for (int start = 0; start < pieces.length; start++) {
      Statistics run = partition.family().empty();
      for (int end = start + 1; end < cuts.length; end++) {
        run = run.plus(pieces[end - 1]);
        runs[start][end] =
            target.of(partition.family().posterior(run)) - logFactorial(cuts[end] - cuts[start]);
      }
    }
    return runs;
  }

  /** Fills in the chances of the last run's starts, from count − 1 on; returns their log sum. */
  private static double weighLastRun(
      double[][] sums, double[][] runs, int count, int end, double[] chances) {
    for (int start = count - 1; start < end; start++) {
      chances[start - count + 1] = sums[count - 1][start] + runs[start][end];
    }
    return Weights.normaliseLogs(chances, end - count + 1);
  }

  private static double logFactorial(int count) {
    return LogGamma.value(count + 1.0);
  }
}
