package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.sticks.Stick;
import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Discovered weights as numbers of sticks. Free sticks are handled by the gap, so a far stick costs
 * no more than a near one.
 */
final class NumberedWeights implements Discovered {
  private static final long ENDLESS = Long.MAX_VALUE;

  private final Breaks breaks;
  private final Concentration concentration;
  private final NavigableMap<Long, Integer> labelOfStick = new TreeMap<>();
  private long[] stickOfLabel;

  /** The runs of free sticks, or none if they must be found again. */
  private final List<Gap> gaps = new ArrayList<>();

  private double[] gapShares = new double[0];
  private double logSpare;

  /**
   * The sticks from {@code from} below {@code to}, which hold this share of the weight from there
   * on.
   */
  private record Gap(long from, long to, double share) {}

  NumberedWeights(Breaks breaks, Concentration concentration, long[] sticks) {
    this.breaks = breaks;
    this.concentration = concentration;
    stickOfLabel = sticks.clone();
    for (int label = 0; label < sticks.length; label++) {
      labelOfStick.put(sticks[label], label);
    }
  }

  /**
   * Metropolis moves on the components' sticks, whose law is ∝ ∏ weight^size: each to a free stick,
   * then swaps of neighbours.
   */
  NumberedWeights reordered(double[] sizes, Rng rng) {
    for (int label = 0; label < sizes.length; label++) {
      long own = stickOfLabel[label];
      release(label);
      long other = drawFree(rng);
      place(label, accepts(sizes[label] - 1, own, other, rng) ? other : own);
    }
    long[] held = labelOfStick.keySet().stream().mapToLong(Long::longValue).toArray();
    int[] labels = labelOfStick.values().stream().mapToInt(Integer::intValue).toArray();
    for (int at = 1, earlier = labels[0]; at < held.length; at++) {
      if (accepts(sizes[earlier] - sizes[labels[at]], held[at - 1], held[at], rng)) {
        place(labels[at], held[at - 1]);
        place(earlier, held[at]);
      } else {
        earlier = labels[at];
      }
    }
    return this;
  }

  private boolean accepts(double power, long from, long to, Rng rng) {
    return Logs.log(rng.uniform()) <= power * (breaks.logWeight(to) - breaks.logWeight(from));
  }

  @Override
  public double logWeight(int label) {
    return breaks.logWeight(stickOfLabel[label]);
  }

  @Override
  public double logSpare() {
    findGaps();
    return logSpare;
  }

  @Override
  public void release(int label) {
    labelOfStick.remove(stickOfLabel[label]);
    gaps.clear();
  }

  @Override
  public void discover(int label, Rng rng) {
    stickOfLabel =
        label < stickOfLabel.length ? stickOfLabel : Arrays.copyOf(stickOfLabel, label + 1);
    place(label, drawFree(rng));
  }

  private void place(int label, long stick) {
    stickOfLabel[label] = stick;
    labelOfStick.put(stick, label);
    gaps.clear();
  }

  private long drawFree(Rng rng) {
    findGaps();
    Gap gap = gaps.get(rng.pick(gapShares, gapShares.length));
    long stick =
        breaks.stickAt(breaks.logFrom(gap.from) + Logs.log1p((rng.uniform() - 1) * gap.share));
    return Math.max(gap.from, Math.min(gap.to - 1, stick));
  }

  private void findGaps() {
    if (!gaps.isEmpty()) {
      return;
    }
    long from = 0;
    for (long held : labelOfStick.keySet()) {
      if (held > from) {
        gaps.add(
            new Gap(from, held, -StrictMath.expm1(breaks.logFrom(held) - breaks.logFrom(from))));
      }
      from = held + 1;
    }
    gaps.add(new Gap(from, ENDLESS, 1));
    gapShares =
        gaps.stream().mapToDouble(gap -> breaks.logFrom(gap.from) + Logs.log(gap.share)).toArray();
    logSpare = Weights.normaliseLogs(gapShares, gapShares.length);
  }

  @Override
  public Latents latents(int[] labels) {
    return new Latents(
        concentration,
        Arrays.stream(labels).mapToLong(label -> stickOfLabel[label]).toArray(),
        breaks.ties(labelOfStick.lastKey() + 1));
  }

  @Override
  public Sticks sticks(int[] labels) {
    return unusedKey -> {
      List<Stick> sticks = new ArrayList<>();
      long next = 0;
      int unoccupied = 0;
      for (int component :
          Vectors.order(labels.length, each -> (double) stickOfLabel[labels[each]])) {
        long held = stickOfLabel[labels[component]];
        for (; next < held && unoccupied < Sticks.MOST_UNOCCUPIED; next++, unoccupied++) {
          sticks.add(stick(next, Stick.UNOCCUPIED));
        }
        sticks.add(stick(held, component));
        next = held + 1;
      }
      return sticks;
    };
  }

  private Stick stick(long stick, int component) {
    return new Stick(stick + 1, Logs.exp(breaks.logWeight(stick)), component);
  }
}
