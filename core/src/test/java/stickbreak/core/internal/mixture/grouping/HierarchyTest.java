package stickbreak.core.internal.mixture.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.inference.variational.Sketch;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;

/** The affinity and the linkage, on components that are given. */
class HierarchyTest {
  private static final Family FAMILY = new GaussianFamily(2, 1e-6, 4, new double[] {1, 0, 0, 1});

  private static ComponentGraph graph(Labelled table, int sampleRows) {
    Rows rows = Rows.of(Arrays.asList(table.rows())).numbered();
    List<Posterior> components =
        Buckets.of(table.labels()).groups().stream()
            .map(own -> FAMILY.posterior(FAMILY.of(rows, own, null)))
            .toList();
    return new ComponentGraph(
        ComponentPoints.of(
            components, new LinkedRows(rows.first(sampleRows), new Sketch.Itself(), null), 1),
        GroupingConstants.DEFAULT);
  }

  private static Labelled onALine(double... places) {
    return Labelled.blobs(
        300 * places.length,
        Arrays.stream(places).mapToObj(x -> new double[] {x, 0}).toArray(double[][]::new));
  }

  @Test
  void linksAreSymmetricAndThinOutWithTheValley() {
    ComponentGraph graph = graph(onALine(0, 2.5, 7, 40), 1_200);
    assertThat(graph.links(0).get(1)).isEqualTo(graph.links(1).get(0));
    assertThat(graph.links(1).get(0)).isGreaterThan(3 * graph.links(1).get(2));
    assertThat(graph.links(3)).isEmpty();
  }

  @Test
  void linkedGroupsJoinFirstAndTheRestByDistance() {
    List<Hierarchy.Node> nodes = Hierarchy.of(graph(onALine(0, 3, 30, 90), 1_200));
    assertThat(nodes.subList(4, 7))
        .extracting(Hierarchy.Node::edge)
        .containsExactly(new Tree.Join(0, 1), new Tree.Join(1, 2), new Tree.Join(2, 3));
    assertThat(nodes.get(5).height())
        .isGreaterThan(nodes.get(4).height() + GroupingConstants.DEFAULT.seam());
  }

  @Test
  void aComponentThatTheSampleMissesIsLinkedByItsGaussian() {
    Labelled common = onALine(0);
    Labelled rare = Labelled.blobs(40, new double[] {1, 0}, new double[] {30, 0});
    Labelled table =
        new Labelled(
            Stream.of(common, rare)
                .flatMap(part -> Arrays.stream(part.rows()))
                .toArray(double[][]::new),
            Indices.concat(
                common.labels(), Arrays.stream(rare.labels()).map(label -> label + 1).toArray()));
    ComponentGraph graph = graph(table, 300);
    assertThat(graph.links(1).get(0) / graph.volume(1)).isGreaterThan(0.5);
    assertThat(graph.links(2).get(0) / graph.volume(2)).isLessThan(1e-6);
  }
}
