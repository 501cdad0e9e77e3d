package stickbreak.core.internal.mixture.grouping;

import java.util.List;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The chance that a group is several clusters, however well it is set apart from the rest. It keeps
 * one wide gap from hiding the narrow ones. Each sign of a valley is graded by a logistic curve.
 *
 * @param gaussianSeam the seam between components that are truly Gaussian
 */
record InnerValleys(GroupingConstants constants, double gaussianSeam) {

  /** The separation of the halves of a uniform bar, the most that an unbroken convex shape has. */
  private static final double CONVEX = Math.sqrt(3);

  /** By node, as are the arrays. {@code trust} is the belief that the components are Gaussian. */
  double[] chances(
      List<Hierarchy.Node> nodes, double[] sizes, double[] births, double[] deaths, double trust) {
    double[] squares = new double[nodes.size()];
    double[] lifetimes = new double[nodes.size()];
    double[] atJoin = new double[nodes.size()];
    double[] chances = new double[nodes.size()];
    for (int place = 0; place < nodes.size(); place++) {
      Hierarchy.Node node = nodes.get(place);
      if (node.isLeaf()) {
        squares[place] = sizes[place] * sizes[place];
        lifetimes[place] = Math.min(2 * constants.seam(), deaths[place] - births[place]);
        continue;
      }
      int small = node.small();
      int large = node.large();
      // It is 0 for an island.
      double share = 1 - sizes[large] / sizes[place];
      squares[place] = squares[large] + (share > 0 ? squares[small] : 0);
      lifetimes[place] = share * lifetimes[small] + (1 - share) * lifetimes[large];
      double components = sizes[place] * sizes[place] / squares[place];

      // The halves last in the graph, and stand apart as Gaussians.
      double lasts =
          node.height()
              - Math.max(births[small], births[large] + Logs.log(sizes[small] / sizes[large]));
      double separation = Hierarchy.separation(nodes, node);
      double apart =
          belief(lasts - constants.lasting() * constants.seam()) * belief(separation - CONVEX);
      // A core and its tail have no valley between them, however they differ in density.
      double bimodal = belief(2 * (separation - constants.leastSeparation()));
      // The halves are about one component each, and the graph and their distance bear them out.
      double few = Math.min(1, 4 / (components * components));
      double rise = node.height() - share * births[small] - (1 - share) * births[large];
      double beyond = trust * Math.max(0, separation - CONVEX);
      double pair = belief(rise + beyond - constants.seam() / 2) * few * Math.max(trust, few);
      // All its components are Gaussian, and last by themselves.
      double many =
          trust * belief(lifetimes[place] - gaussianSeam) * Math.min(1, 2 * (components - 1));

      double balance = Math.min(1, share / constants.balance());
      atJoin[place] =
          Math.max(Math.min(1, 2 * balance) * apart, balance * pair * bimodal)
              + (1 - balance) * atJoin[large];
      chances[place] = Math.min(1, Math.max(atJoin[place], many * bimodal));
    }
    return chances;
  }

  private double belief(double excess) {
    return 1 / (1 + Logs.exp(-2 * excess / constants.doubt()));
  }
}
