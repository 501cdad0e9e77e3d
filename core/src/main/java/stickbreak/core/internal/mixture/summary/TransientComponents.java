package stickbreak.core.internal.mixture.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.bayes.family.EllipticalPosterior;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.Valley;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Tells the components worth reporting from those that hold a few passing rows, or scattered ones.
 */
public final class TransientComponents {
  /** Wide components are scatter only while they hold less than this share of the rows. */
  private static final double MOST_SCATTER = 0.2;

  /** How many times wider than the median row's component, per column, a wide one is. */
  private static final double WIDER = 2;

  private static final double NEARLY = 3;
  private static final double TOUCHING = 0.2;

  private TransientComponents() {}

  /** The components that are left, by falling size; at least one. */
  public static List<Posterior> dropFrom(List<Posterior> components, Family family) {
    double rows = rows(components);
    double least = Math.min(rows / 10, Logs.log(rows));
    List<Posterior> bySize =
        components.stream().sorted(Comparator.comparingDouble(each -> -each.count())).toList();
    List<Posterior> kept =
        new ArrayList<>(bySize.stream().filter(each -> each.statistics().rows() >= least).toList());
    if (kept.isEmpty()) {
      return bySize.subList(0, 1);
    }
    return EllipticalPosterior.all(kept)
        .map(
            gaussians ->
                List.<Posterior>copyOf(dropScatter(new ArrayList<>(gaussians), family, rows)))
        .orElse(kept);
  }

  private static List<EllipticalPosterior> dropScatter(
      List<EllipticalPosterior> kept, Family family, double rows) {
    double widePeak = medianPeak(kept) - family.columns() * Logs.log(WIDER);
    List<EllipticalPosterior> wide =
        new ArrayList<>(kept.stream().filter(each -> each.peak() < widePeak).toList());
    List<EllipticalPosterior> narrow =
        kept.stream().filter(each -> each.peak() >= widePeak).toList();
    // Scatter with a hole in it falls into patches that only together lie over the rest.
    double reach = !wide.isEmpty() && liesOver(pool(wide, family), narrow, rows, 1) ? NEARLY : 1;
    while (!wide.isEmpty()) {
      List<EllipticalPosterior> patch = takeTouching(wide);
      if (liesOver(pool(patch, family), narrow, rows, reach)) {
        kept.removeAll(patch);
      }
    }
    return kept;
  }

  private static EllipticalPosterior pool(List<EllipticalPosterior> components, Family family) {
    return (EllipticalPosterior)
        family.posterior(
            components.stream()
                .map(EllipticalPosterior::statistics)
                .reduce(Statistics::plus)
                .orElseThrow());
  }

  /**
   * Whether it is small, and has the centres of most rows within its bulk, stretched by the reach.
   */
  private static boolean liesOver(
      EllipticalPosterior wide, List<EllipticalPosterior> others, double rows, double reach) {

    // About the 99th percentile of χ²/2.
    double floor = wide.peak() - reach * (wide.peak() - wide.contour(3.5));
    return wide.count() < MOST_SCATTER * rows
        && rows(
                others.stream()
                    .filter(other -> wide.logPredictive(other.mean(), floor) > floor)
                    .toList())
            > rows / 2;
  }

  /** Removes the first component, and all that a chain of shallow valleys links to it. */
  private static List<EllipticalPosterior> takeTouching(List<EllipticalPosterior> components) {
    List<EllipticalPosterior> taken = new ArrayList<>(List.of(components.remove(0)));
    for (int next = 0; next < taken.size(); next++) {
      MeanCovariance blob = MeanCovariance.of(taken.get(next));
      List<EllipticalPosterior> touching =
          components.stream()
              .filter(other -> new Valley(blob, MeanCovariance.of(other)).ratio() > TOUCHING)
              .toList();
      taken.addAll(touching);
      components.removeAll(touching);
    }
    return taken;
  }

  private static double medianPeak(List<EllipticalPosterior> components) {
    double left = rows(components) / 2;
    for (EllipticalPosterior component :
        components.stream()
            .sorted(Comparator.comparingDouble(EllipticalPosterior::peak))
            .toList()) {
      left -= component.count();
      if (left <= 0) {
        return component.peak();
      }
    }
    throw new IllegalStateException("Half of the rows must lie below the median.");
  }

  private static double rows(List<? extends Posterior> components) {
    return components.stream().mapToDouble(Posterior::count).sum();
  }
}
