package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.prior.sticks.Fraction;
import stickbreak.core.internal.bayes.prior.sticks.Stick;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * The sticks up to the last occupied one, in groups that share a fraction, with the fractions
 * integrated out.
 */
final class Ties {
  private final double alpha;
  private final double[] sizes;
  private final List<Group> groups = new ArrayList<>();

  /** By stick: its component, its group, and the rows on later sticks. */
  private final int[] componentOf;

  private final int[] groupOf;
  private final double[] later;

  private static final class Group {
    int sticks;
    double stops;
    double passes;
  }

  Ties(Latents latents, double[] sizes) {
    this.sizes = sizes;
    alpha = latents.concentration().value();
    groupOf = latents.ties().clone();
    componentOf = new int[groupOf.length];
    later = new double[groupOf.length];
    Arrays.fill(componentOf, Stick.UNOCCUPIED);
    for (int component = 0; component < sizes.length; component++) {
      componentOf[(int) latents.sticks()[component]] = component;
    }
    for (int stick = groupOf.length - 1; stick >= 0; stick--) {
      later[stick] = stick + 1 < later.length ? later[stick + 1] + stops(stick + 1) : 0;
      count(stick, 1);
    }
  }

  /**
   * Offers each stick and the next, with their rows and fractions, to change places. The last stays
   * occupied.
   */
  void swapNeighbours(Rng rng) {
    for (int stick = 0; stick + 1 < groupOf.length; stick++) {
      if (stick + 2 < groupOf.length || componentOf[stick] != Stick.UNOCCUPIED) {
        double before = logMarginalOfPair(stick);
        swap(stick);
        if (Logs.log(rng.uniform()) > logMarginalOfPair(stick) - before) {
          swap(stick);
        }
      }
    }
  }

  private double logMarginalOfPair(int stick) {
    return logMarginal(groups.get(groupOf[stick]))
        + (groupOf[stick] == groupOf[stick + 1] ? 0 : logMarginal(groups.get(groupOf[stick + 1])));
  }

  private void swap(int stick) {
    count(stick, -1);
    count(stick + 1, -1);
    for (int[] byStick : List.of(componentOf, groupOf)) {
      int first = byStick[stick];
      byStick[stick] = byStick[stick + 1];
      byStick[stick + 1] = first;
    }
    later[stick] = later[stick + 1] + stops(stick + 1);
    count(stick, 1);
    count(stick + 1, 1);
  }

  /** A Gibbs sweep over the sticks' groups. */
  void redraw(Rng rng) {
    for (int stick = 0; stick < groupOf.length; stick++) {
      count(stick, -1);
      double[] terms = new double[groups.size() + 1];
      Arrays.fill(terms, Double.NEGATIVE_INFINITY);
      int vacant = groups.size();
      for (int index = 0; index < groups.size(); index++) {
        Group group = groups.get(index);
        if (group.sticks == 0) {
          vacant = index;
        } else {
          terms[index] =
              Logs.log(group.sticks)
                  - logMarginal(group)
                  + FractionPrior.logMarginal(
                      group.stops + stops(stick), group.passes + later[stick], alpha);
        }
      }
      terms[vacant] = FractionPrior.logMarginal(stops(stick), later[stick], alpha);
      Weights.normaliseLogs(terms, terms.length);
      groupOf[stick] = rng.pick(terms, terms.length);
      count(stick, 1);
    }
  }

  private void count(int stick, int sign) {
    while (groups.size() <= groupOf[stick]) {
      groups.add(new Group());
    }
    Group group = groups.get(groupOf[stick]);
    group.sticks += sign;
    group.stops += sign * stops(stick);
    group.passes += sign * later[stick];
  }

  private double stops(int stick) {
    return componentOf[stick] == Stick.UNOCCUPIED ? 0 : sizes[componentOf[stick]];
  }

  private double logMarginal(Group group) {
    return FractionPrior.logMarginal(group.stops, group.passes, alpha);
  }

  /**
   * log p(the rows' sticks, ties | α). The urn gives groups of c sticks out of J the chance ∏(c −
   * 1)!/J!.
   */
  double logDensity() {
    return groups.stream()
            .filter(group -> group.sticks > 0)
            .mapToDouble(group -> LogGamma.value(group.sticks) + logMarginal(group))
            .sum()
        - LogGamma.value(groupOf.length + 1.0);
  }

  /** By stick, its place in {@link #drawFractions}. */
  int[] groups() {
    return Appearance.of(groupOf).renamed();
  }

  List<Fraction> drawFractions(Rng rng) {
    List<Fraction> fractions = new ArrayList<>();
    for (int index : Appearance.of(groupOf).order()) {
      fractions.add(
          FractionPrior.draw(groups.get(index).stops, groups.get(index).passes, alpha, rng));
    }
    return fractions;
  }

  /** By component. */
  long[] sticks() {
    long[] sticks = new long[sizes.length];
    for (int stick = 0; stick < componentOf.length; stick++) {
      if (componentOf[stick] != Stick.UNOCCUPIED) {
        sticks[componentOf[stick]] = stick;
      }
    }
    return sticks;
  }
}
