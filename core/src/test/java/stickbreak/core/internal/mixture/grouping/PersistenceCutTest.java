package stickbreak.core.internal.mixture.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.mixture.model.Tree;

/** The cut, on trees whose heights are given. */
class PersistenceCutTest {
  private final List<Hierarchy.Node> nodes = new ArrayList<>();

  private void leaves(double... sizes) {
    for (double size : sizes) {
      double[] mean = {4.0 * nodes.size()};
      nodes.add(node(-1, -1, new MeanCovariance(size, mean, new double[] {1}), Math.log(size)));
    }
  }

  /** A join that lies this far above its smaller half. */
  private int join(int small, int large, double rise) {
    MeanCovariance shape = nodes.get(small).shape().plus(nodes.get(large).shape());
    nodes.add(node(small, large, shape, nodes.get(small).height() + rise));
    return nodes.size() - 1;
  }

  private static Hierarchy.Node node(int small, int large, MeanCovariance shape, double height) {
    return new Hierarchy.Node(
        small, large, shape, shape.count(), shape.count(), height, new Tree.Join(0, 0));
  }

  private int[] joinsBelowCut(double trust) {
    return new Persistence(nodes, trust, 1, GroupingConstants.DEFAULT).bestCut().stream().toArray();
  }

  @Test
  void eachBranchIsCutAtItsOwnDepth() {
    leaves(100, 100, 100, 100, 100, 100);
    int shape = join(join(0, 1, 1), join(2, 3, 1), 1);
    join(join(4, 5, 3), shape, 3);
    assertThat(joinsBelowCut(0)).containsExactly(6, 7, 8);
  }

  @Test
  void trustedComponentsWithValleysStayApartWithinAFarGroup() {
    leaves(100, 100, 100, 100, 100);
    join(4, join(join(0, 1, 2.1), join(2, 3, 2.1), 1.2), 8);
    assertThat(joinsBelowCut(0)).containsExactly(5, 6, 7);
    assertThat(joinsBelowCut(1)).isEmpty();
  }

  @Test
  void aTinyGroupIsAnIslandOnlyIfNothingLinksIt() {
    leaves(5_000, 5_000, 10, 10);
    int tail = join(2, 0, 0.5);
    int island = join(3, 1, 7);
    join(tail, island, 4);
    assertThat(joinsBelowCut(0)).containsExactly(tail);
    assertThat(new Persistence(nodes, 0, 1, GroupingConstants.DEFAULT).islanders().stream())
        .containsExactly(3);
  }
}
