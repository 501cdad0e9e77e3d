package stickbreak.core.internal.inference.mcmc.collapsed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.inference.mcmc.TestRows;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/** Jain and Neal's Example 3: five components of 20 rows in 18 binary columns, started as one. */
class JainNealTest {
  private static final int ROWS = 100;
  private static final int COLUMNS = 18;
  private static final int SEEDS = 10;
  private static final int ROUNDS = 500;

  /** The columns in which a component mostly has ones. The fifth letter stands for the last 14. */
  private static final List<String> PATTERNS = List.of("11111", "00001", "10011", "00000", "11110");

  private static final Family FAMILY =
      new ProductFamily(
          null,
          Collections.nCopies(COLUMNS, new CategoricalCell(2, new double[] {0.5, 0.5})),
          null);

  /**
   * The first round in which four true components lie mostly apart. The posterior has four or five.
   */
  private static int roundOfEscape(Moves moves, int seed) {
    Rng rng = new Rng(seed);
    double[][] cells = new double[ROWS][COLUMNS];
    for (int row = 0; row < ROWS; row++) {
      String pattern = PATTERNS.get(row % PATTERNS.size());
      Arrays.setAll(
          cells[row],
          column ->
              rng.uniform() < (pattern.charAt(Math.min(column, 4)) == '1' ? 0.95 : 0.05) ? 1 : 0);
    }
    Rows rows = TestRows.shards(cells, 1, FAMILY).get(0);
    Partition partition = new Partition(FAMILY, rows, new int[ROWS]);
    List<Move> round = moves.round(FAMILY.priorPredictive().logDensities(rows));
    for (int done = 1; done <= ROUNDS; done++) {
      round.forEach(move -> move.apply(partition, PitmanYor.DIRICHLET, 1, rng));
      if (IntStream.range(0, PATTERNS.size())
              .map(truth -> usualLabel(partition, truth))
              .distinct()
              .count()
          >= 4) {
        return done;
      }
    }
    return Integer.MAX_VALUE;
  }

  private static int usualLabel(Partition partition, int truth) {
    double[] counts = new double[partition.slots()];
    for (int row = truth; row < ROWS; row += PATTERNS.size()) {
      counts[partition.label(row)]++;
    }
    return Weights.largest(counts);
  }

  private static long escapes(String... names) {
    int[] rounds =
        IntStream.range(0, SEEDS)
            .map(seed -> roundOfEscape(Moves.of(names), seed))
            .filter(round -> round <= ROUNDS)
            .sorted()
            .toArray();
    System.out.println(List.of(names) + " escapes in rounds " + Arrays.toString(rounds));
    return rounds.length;
  }

  @Test
  void gibbsAloneStaysStuck() {
    assertThat(escapes("gibbs")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sequential", "restricted-gibbs", "particle-gibbs", "ebb-flow"})
  void everySplitMergeEscapes(String name) {
    assertThat(escapes("gibbs", name)).isEqualTo(SEEDS);
  }
}
