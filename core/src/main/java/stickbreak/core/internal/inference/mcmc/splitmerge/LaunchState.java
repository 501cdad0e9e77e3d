package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Fits two sides to a sample of a pair's rows, by restricted scans from a few starts, after the
 * launch state of Jain and Neal (2004, §3.3). It never sees the rows' labels, so a split and the
 * merge that undoes it launch alike.
 */
public final class LaunchState {
  private static final int SEEDED_STARTS = 2;
  private static final int SCANS = 4;

  private record Fitted(SplitSides sides, double score) {}

  private LaunchState() {}

  /** Nothing, if every start ends with an empty side. */
  public static Optional<SplitSides> of(Family family, Rows sample, Rng rng) {
    if (sample.size() < 2) {
      return Optional.empty();
    }
    List<int[]> starts = new ArrayList<>();
    for (int start = 0; start < SEEDED_STARTS; start++) {
      starts.add(besideTwoRows(family, sample, rng));
    }
    if (sample.columns() > 0) {
      starts.add(acrossBestColumn(sample, rng.below(2)));
    }
    return starts.stream()
        .flatMap(sides -> scan(family, sample, sides, rng).stream())
        .max(Comparator.comparingDouble(Fitted::score))
        .map(Fitted::sides);
  }

  private static int[] besideTwoRows(Family family, Rows sample, Rng rng) {
    int first = rng.below(sample.size());
    int second = (first + 1 + rng.below(sample.size() - 1)) % sample.size();
    int[] sides = new int[sample.size()];
    SplitSides.of(
            family.posterior(family.of(sample, first)), family.posterior(family.of(sample, second)))
        .draw(sample, sides, rng.key());
    sides[first] = 0;
    sides[second] = 1;
    return sides;
  }

  /**
   * Cuts at its mean the column whose variance that explains best. Among many columns of noise, two
   * rows seldom find it.
   */
  private static int[] acrossBestColumn(Rows sample, int upperSide) {
    int count = sample.size();
    double[] means = new double[sample.columns()];
    double[] explained = new double[sample.columns()];
    for (int column = 0; column < means.length; column++) {
      for (int row = 0; row < count; row++) {
        means[column] += sample.value(row, column) / (double) count;
      }
      double above = 0;
      double excess = 0;
      double squares = 0;
      for (int row = 0; row < count; row++) {
        double gap = sample.value(row, column) - means[column];
        squares += gap * gap;
        if (gap > 0) {
          above++;
          excess += gap;
        }
      }
      explained[column] =
          above > 0 && above < count ? excess * excess / (above * (count - above) * squares) : 0;
    }
    int best = Weights.largest(explained);
    return IntStream.range(0, count)
        .map(row -> sample.value(row, best) > means[best] ? upperSide : 1 - upperSide)
        .toArray();
  }

  /** The last scan that left rows on both sides. */
  private static Optional<Fitted> scan(Family family, Rows sample, int[] sides, Rng rng) {
    Optional<Fitted> fitted = Optional.empty();
    for (int scan = 0; scan <= SCANS; scan++) {
      Posterior first = family.posterior(SplitSides.statistics(family, sample, sides, 0));
      Posterior second = family.posterior(SplitSides.statistics(family, sample, sides, 1));
      if (Math.min(first.statistics().rows(), second.statistics().rows()) < 0.5) {
        break;
      }
      SplitSides next = SplitSides.of(first, second);
      fitted = Optional.of(new Fitted(next, score(first) + score(second)));
      if (scan < SCANS) {
        next.draw(sample, sides, rng.key());
      }
    }
    return fitted;
  }

  private static double score(Posterior side) {
    return side.logMarginal() + LogGamma.value(side.statistics().rows());
  }
}
