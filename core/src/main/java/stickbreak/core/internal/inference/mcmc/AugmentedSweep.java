package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.AugmentedFamily;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * A shard's round for an {@link AugmentedFamily}. Labels are drawn with the auxiliary variables and
 * missing cells integrated out; then those are drawn for every row, so all statistics are new.
 */
final class AugmentedSweep {
  private AugmentedSweep() {}

  /** Changes the labels in place. */
  static SweepDelta sweep(
      AugmentedFamily family, Sweep sweep, RowUniforms next, Rows rows, int[] labels) {
    WeightedDensities parameters =
        WeightedDensities.of(sweep.runWithParameters(rows, labels), label -> 0);
    long key = ~sweep.key();
    Rows filled =
        rows.hasMissing()
            ? Imputation.redraw(rows, labels, parameters, Imputation.Admission.NONE, key)
            : rows;
    Rng rng = new Rng(Keys.child(key, rows.shard()));
    int known = sweep.known();
    int count = Math.max(known, parameters.size());
    Buckets members = Buckets.of(labels, count);
    double[] lowest = next.lowest(rows, labels, count);
    @Nullable Statistics[] held = new Statistics[known];
    List<SweepDelta.Birth> births = new ArrayList<>();
    for (int label = 0; label < count; label++) {
      int[] picked = members.of(label);
      if (picked.length == 0) {
        continue;
      }
      // A random start has no parameters.
      Density parameter = parameters.offers(label) ? parameters.densities()[label] : null;
      Statistics statistics =
          parameter == null
              ? family.of(filled, picked, null)
              : family.augment(parameter, filled, picked, rng);
      if (label < known) {
        held[label] = statistics;
      } else {
        births.add(new SweepDelta.Birth(rows.shard(), label, statistics, lowest[label]));
      }
    }
    return new SweepDelta(held, Arrays.copyOf(lowest, known), births);
  }
}
