package stickbreak.core.internal.inference.onepass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** Merges components by adding their statistics, the best pair first, while the posterior rises. */
final class GreedyMerges {
  /** A component is tried with this many of its nearest. */
  private static final int NEIGHBOURS = 8;

  /**
   * One partition's posterior charges two components for every row's label, though where they
   * overlap many labellings would do. So it favours merging, until touching clusters are all one.
   * This share of the charge is waived.
   */
  private static final double OVERLAP = 0.4;

  /** A merged component, and the first of those given that it holds. */
  record Merged(Posterior posterior, int first) {}

  private record Pair(int one, int other, double gain) {}

  private final Family family;
  private final double logAlpha;
  private final List<Merged> components = new ArrayList<>();
  private final BitSet gone = new BitSet();
  private final PriorityQueue<Pair> pairs =
      new PriorityQueue<>(
          Comparator.comparingDouble((Pair pair) -> -pair.gain())
              .thenComparingInt(Pair::one)
              .thenComparingInt(Pair::other));

  private GreedyMerges(Family family, double alpha) {
    this.family = family;
    logAlpha = Logs.log(alpha);
  }

  /** Only a merge that gains more than {@code leastGain} nats is made. */
  static List<Merged> of(Family family, List<Statistics> parts, double alpha, double leastGain) {
    return new GreedyMerges(family, alpha).run(parts, leastGain);
  }

  /** A component's factor in the posterior of a partition: α · Γ(n) · p(its rows). */
  static double logFactor(Posterior component, double logAlpha) {
    return logAlpha + LogGamma.value(component.count()) + component.logMarginal();
  }

  private List<Merged> run(List<Statistics> parts, double leastGain) {
    parts.forEach(part -> components.add(new Merged(family.posterior(part), components.size())));
    IntStream.range(0, parts.size()).forEach(this::propose);
    while (!pairs.isEmpty() && pairs.element().gain() > leastGain) {
      Pair best = pairs.remove();
      if (!gone.get(best.one()) && !gone.get(best.other())) {
        gone.set(best.one());
        gone.set(best.other());
        components.add(
            new Merged(
                union(best.one(), best.other()),
                Math.min(
                    components.get(best.one()).first(), components.get(best.other()).first())));
        propose(components.size() - 1);
      }
    }
    return left().mapToObj(components::get).sorted(Comparator.comparingInt(Merged::first)).toList();
  }

  private IntStream left() {
    return IntStream.range(0, components.size()).filter(index -> !gone.get(index));
  }

  private void propose(int one) {
    int[] others = left().filter(other -> other != one).toArray();
    double[] distances =
        Arrays.stream(others)
            .mapToDouble(
                other -> Vectors.squaredDistance(posterior(one).mean(), posterior(other).mean()))
            .toArray();
    int[] nearest = Vectors.order(others.length, index -> distances[index]);
    for (int rank = 0; rank < Math.min(NEIGHBOURS, others.length); rank++) {
      int other = others[nearest[rank]];
      pairs.add(
          new Pair(
              one,
              other,
              logFactor(union(one, other), logAlpha)
                  - logFactor(posterior(one), logAlpha)
                  - logFactor(posterior(other), logAlpha)
                  - OVERLAP * labelEntropy(one, other)));
    }
  }

  /** The nats that it takes to say which of the two holds each row, knowing only their sizes. */
  private double labelEntropy(int one, int other) {
    double first = posterior(one).count();
    double second = posterior(other).count();
    return first * Logs.log1p(second / first) + second * Logs.log1p(first / second);
  }

  private Posterior posterior(int index) {
    return components.get(index).posterior();
  }

  private Posterior union(int one, int other) {
    return family.posterior(posterior(one).statistics().plus(posterior(other).statistics()));
  }
}
