package stickbreak.core.internal.mixture.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.StoredDraw;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * Whether the chains' state puts the reported clusters in doubt. Components may come and go without
 * moving a row to another cluster, so their diagnostics cannot say that.
 */
public final class ConvergenceWarning {
  private static final int PAIRS = 4;

  /** Draws that agree at this adjusted Rand index show the same clusters. */
  private static final double SAME = 0.9;

  /** Draws far apart agree about as well as those in a row, once a chain has settled. */
  private static final double SETTLED = 0.05;

  private ConvergenceWarning() {}

  /**
   * Nothing if the clusters have settled.
   *
   * @param rounds how many each chain ran in all; none if the user chose the burn-in, since a
   *     longer one is then no news
   */
  public static Optional<Message> warning(
      PointEstimate estimate, Model model, Rows sample, int chains, OptionalInt rounds) {
    int each = estimate.draws().size() / chains;
    if (each < 2 * PAIRS || model.clusters() == 1) {
      return Optional.empty();
    }
    // Draws stand chain after chain. These are the first few of all, and each chain's last few.
    List<int[]> labels =
        Parallel.map(
            (1 + chains) * PAIRS,
            at -> {
              StoredDraw draw =
                  estimate.draws().get(at < PAIRS ? at : at / PAIRS * each - PAIRS + at % PAIRS);
              int[] parts =
                  WeightedDensities.expected(
                          draw.parts().stream().map(estimate.family()::posterior).toList())
                      .likeliest(sample);
              return Arrays.stream(parts)
                  .map(part -> model.clusterOf(draw.owners()[part]))
                  .toArray();
            });
    double far =
        IntStream.rangeClosed(1, chains)
            .mapToDouble(chain -> agreement(labels, IntStream.range(0, PAIRS), chain * PAIRS))
            .min()
            .orElseThrow();
    double near = agreement(labels, IntStream.range(0, PAIRS).map(pair -> 2 * pair), 1);
    if (far >= SAME || far >= near - SETTLED) {
      return Optional.empty();
    }
    return Optional.of(
        Message.of(
            "The sampler has not converged: %s agree at an ARI of only %.2f. %s",
            chains > 1 ? "the clusters of its chains" : "the clusters of its first and last draws",
            far,
            chains > 1 || rounds.isEmpty()
                ? "Rely on the clusters with a high stability, or take a coarser cut."
                : Message.of("Give {burn-in} %d to let them settle.", 5L * rounds.getAsInt())));
  }

  private static double agreement(List<int[]> labels, IntStream firsts, int apart) {
    return firsts
        .mapToDouble(
            at -> Contingency.of(labels.get(at), labels.get(at + apart)).adjustedRandIndex())
        .average()
        .orElseThrow();
  }
}
