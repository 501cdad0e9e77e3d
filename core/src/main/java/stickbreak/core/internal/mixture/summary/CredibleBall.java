package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.StoredDraw;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * Wade and Ghahramani's ball about the reported clusters, on a sample of rows: the least radius, in
 * variation of information, that holds the given share of the draws. Each draw's rows are drawn
 * into its components, and those are grouped as the model groups their counterparts.
 *
 * @param radius in nats
 * @param edgeAri the agreement of the reported clusters with the furthest draw in the ball
 */
public record CredibleBall(
    double level,
    int rows,
    int draws,
    double radius,
    double edgeAri,
    int fewestClusters,
    int mostClusters)
    implements Serializable {
  private static final double LEVEL = 0.95;

  private record Distance(double variation, double ari, int clusters) {}

  public static CredibleBall of(PointEstimate estimate, Model model, Rows sample, long seed) {
    int[] centre =
        Arrays.stream(WeightedDensities.expected(estimate.posteriors()).likeliest(sample))
            .map(model::clusterOf)
            .toArray();
    long key = Keys.of(seed, Keys.Purpose.SUMMARY);
    List<Distance> distances =
        Parallel.map(
            estimate.draws().size(),
            index -> {
              StoredDraw draw = estimate.draws().get(index);
              int[] clusterOfPart = Arrays.stream(draw.owners()).map(model::clusterOf).toArray();
              int[] parts =
                  WeightedDensities.expected(
                          draw.parts().stream().map(estimate.family()::posterior).toList())
                      .draw(sample, Keys.child(key, index));
              Contingency table =
                  Contingency.of(
                      centre, Arrays.stream(parts).map(part -> clusterOfPart[part]).toArray());
              return new Distance(
                  table.variationOfInformation(),
                  table.adjustedRandIndex(),
                  (int) Arrays.stream(clusterOfPart).distinct().count());
            });
    List<Distance> ball =
        distances.stream()
            .sorted(Comparator.comparingDouble(Distance::variation))
            .limit((long) Math.ceil(LEVEL * distances.size()))
            .toList();
    Distance edge = ball.get(ball.size() - 1);
    int[] counts = ball.stream().mapToInt(Distance::clusters).sorted().toArray();
    return new CredibleBall(
        LEVEL,
        sample.size(),
        distances.size(),
        edge.variation(),
        edge.ari(),
        counts[0],
        counts[counts.length - 1]);
  }
}
