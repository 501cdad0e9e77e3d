package stickbreak.core.internal.inference.variational;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The rows that a mixture explains worst, the worst first.
 *
 * @param outliers the statistics of all rows that the background explains best
 */
record WorstFitted(List<Misfit> rows, Statistics outliers) implements Serializable {
  private static final Comparator<Misfit> WORST_FIRST =
      Comparator.comparingDouble(Misfit::fit).thenComparingLong(Misfit::id);

  /**
   * One such row.
   *
   * @param fit the best component's log weighted density
   * @param logIntensity the same, summed over components and background
   */
  record Misfit(long id, double[] values, double fit, double logIntensity)
      implements Serializable {}

  /** Finds them. The mixture's last density is the background. */
  record Finder(Family family, WeightedDensities mixture, int most)
      implements Pass<Rows, WorstFitted> {
    private static final float CUTOFF = 10;

    @Override
    public WorstFitted apply(Rows rows) {
      TileTerms terms = new TileTerms(Kernels.create(rows.columns()), mixture, CUTOFF);
      int background = mixture.size() - 1;
      PriorityQueue<Misfit> worst = new PriorityQueue<>(WORST_FIRST.reversed());
      IntStream.Builder outliers = IntStream.builder();
      for (int tile = 0; tile < rows.tiles(); tile++) {
        terms.compute(rows, tile);
        terms.exponentiate();
        int slot = terms.slot(background);
        for (int lane = 0, row = tile * TILE; lane < rows.sizeOf(tile); lane++, row++) {
          double fit = terms.best()[lane];
          if (slot >= 0 && terms.terms(slot)[lane] == fit) {
            outliers.add(row);
          }
          if (worst.size() < most || fit < worst.element().fit()) {
            worst.add(
                new Misfit(rows.id(row), rows.row(row), fit, fit + Logs.log(terms.totals()[lane])));
            if (worst.size() > most) {
              worst.remove();
            }
          }
        }
      }
      return new WorstFitted(
          worstOf(worst.stream()), family.of(rows, outliers.build().toArray(), null));
    }

    @Override
    public WorstFitted combine(WorstFitted earlier, WorstFitted later) {
      return new WorstFitted(
          worstOf(Stream.concat(earlier.rows.stream(), later.rows.stream())),
          earlier.outliers.plus(later.outliers));
    }

    private List<Misfit> worstOf(Stream<Misfit> rows) {
      return rows.sorted(WORST_FIRST).limit(most).collect(Collectors.toCollection(ArrayList::new));
    }
  }
}
