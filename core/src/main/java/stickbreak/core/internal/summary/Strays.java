package stickbreak.core.internal.summary;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.math.Logs;

/**
 * Tells the components worth reporting from those that hold a few passing rows, or scattered ones.
 */
final class Strays {
  /** A wide component is scatter only while it holds less than this share of the rows. */
  private static final double MOST_SCATTER = 0.15;

  /** How many times wider than a component, per column, one must be to count as behind it. */
  private static final double WIDER = 2.5;

  private Strays() {}

  /** The components that are left, by falling size; at least one. */
  static List<Posterior> dropFrom(List<Posterior> components) {
    double rows = components.stream().mapToDouble(Posterior::count).sum();
    double least = Math.min(rows / 10, Logs.log(rows));
    List<Posterior> bySize =
        components.stream().sorted(Comparator.comparingDouble(each -> -each.count())).toList();
    List<Posterior> large = bySize.stream().filter(each -> each.count() >= least).toList();
    double[] peaks = large.stream().mapToDouble(each -> each.logPredictive(each.mean())).toArray();
    List<Posterior> kept =
        IntStream.range(0, large.size())
            .filter(k -> !isScatter(k, large, peaks, rows))
            .mapToObj(large::get)
            .toList();
    return kept.isEmpty() ? bySize.subList(0, 1) : kept;
  }

  /** Whether it is small, and spreads thinly over the centres of most rows. */
  private static boolean isScatter(
      int place, List<Posterior> components, double[] peaks, double rows) {
    Posterior wide = components.get(place);
    if (wide.count() > MOST_SCATTER * rows) {
      return false;
    }
    int columns = wide.mean().length;
    // About the 99th percentile of χ²/2.
    double floor = peaks[place] - (columns + 3.5 * Math.sqrt(2.0 * columns)) / 2;
    double covered = 0;
    for (int k = 0; k < peaks.length; k++) {
      if (peaks[k] - peaks[place] > columns * Logs.log(WIDER)
          && wide.logPredictive(components.get(k).mean(), floor) > floor) {
        covered += components.get(k).count();
      }
    }
    return covered > rows / 2;
  }
}
