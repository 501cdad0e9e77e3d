package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.bayes.prior.sticks.Transcoding;

/**
 * One chain after one round.
 *
 * @param labels each input row's place in {@code components}; empty unless they were asked for. A
 *     row left out of the fit has −1, or lies past the end
 * @param sticks the chain's own, if its prior has no law for a partition alone
 */
public record Draw(
    List<Posterior> components,
    double concentration,
    double logPosterior,
    int[] labels,
    @Nullable Sticks sticks) {

  /** The components' rows by weight. Light rows count as one together. */
  public static double[] sizes(List<Posterior> components) {
    return components.stream().mapToDouble(component -> Math.max(1, component.count())).toArray();
  }

  /** Its own sticks, or else those that transcoding draws for its partition and concentration. */
  public Sticks sticksUnder(Target target) {
    return sticks != null
        ? sticks
        : new Transcoding(target.prior(), target.rows(), concentration, sizes(components));
  }

  /** Room for the labels of the rows with these ids. */
  public static int[] unlabelled(Stream<long[]> ids) {
    int[] labels = new int[Math.toIntExact(ids.flatMapToLong(Arrays::stream).max().orElse(-1) + 1)];
    Arrays.fill(labels, Sweep.UNASSIGNED);
    return labels;
  }
}
