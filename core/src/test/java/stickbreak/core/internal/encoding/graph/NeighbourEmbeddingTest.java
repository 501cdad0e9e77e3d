package stickbreak.core.internal.encoding.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.fit.Shapes;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

class NeighbourEmbeddingTest {
  private static final Labelled TABLE =
      Labelled.blobs(300, new double[20], Vectors.times(Shapes.NORMAL.draw(20, new Rng(1)), 2));
  private static final List<double[]> POINTS = Arrays.asList(TABLE.rows());

  @Test
  void theGraphHasEachPointsNearestInOrder() {
    NeighbourGraph graph = NeighbourGraph.of(POINTS, 7);
    for (int point = 0; point < POINTS.size(); point++) {
      double[] own = POINTS.get(point);
      int[] order =
          Vectors.order(POINTS.size(), other -> Vectors.squaredDistance(own, POINTS.get(other)));
      assertThat(graph.nearest(point)).containsExactly(Arrays.copyOfRange(order, 1, 8));
    }
  }

  @Test
  void theIntrinsicDimensionIgnoresTheColumns() {
    List<double[]> plane =
        POINTS.stream()
            .map(row -> new double[] {row[0], row[1], row[0] - row[1], 2 * row[1]})
            .toList();
    assertThat(NeighbourGraph.of(plane, 10).dimension()).isCloseTo(2, within(0.3));
  }

  @Test
  void groupsStayApartAndAKeyRepeatsItsBits() {
    List<double[]> places = NeighbourEmbedding.of(POINTS, 2, 5);
    NeighbourGraph graph = NeighbourGraph.of(places, 1);
    assertThat(
            Indices.where(
                places.size(),
                point -> TABLE.labels()[point] != TABLE.labels()[graph.nearest(point)[0]]))
        .isEmpty();
    assertThat(NeighbourEmbedding.of(POINTS, 2, 5)).containsExactlyElementsOf(places);
  }
}
