package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * What a sweep changed. Its size follows the components, never the rows.
 *
 * @param changes by known label, the statistics of rows that came less those that left; null if
 *     none did. After a {@link AugmentedSweep}, those of all its rows
 * @param lowestUniforms by known label, for the next round
 * @param births by shard and label
 */
record SweepDelta(@Nullable Statistics[] changes, double[] lowestUniforms, List<Birth> births)
    implements Serializable {

  record Birth(int shard, int label, Statistics statistics, double lowestUniform)
      implements Serializable {}

  /** The rows and their labels, before or after a sweep. */
  record Side(Rows rows, int[] labels) {}

  static SweepDelta of(Family family, Side old, Side now, int known, RowUniforms next) {
    Rows rows = now.rows;
    int[] before = old.labels;
    int[] after = now.labels;
    // A row whose cells were drawn again leaves its component and comes back.
    int[] moved =
        rows.hasMissing()
            ? Indices.where(
                rows.size(), row -> before[row] != after[row] || rows.missing().size(row) > 0)
            : movers(before, after);
    int[] sources = new int[moved.length];
    int[] destinations = new int[moved.length];
    int labels = known;
    for (int mover = 0; mover < moved.length; mover++) {
      sources[mover] = before[moved[mover]];
      destinations[mover] = after[moved[mover]];
      labels = Math.max(labels, destinations[mover] + 1);
    }
    double[] lowest = next.lowest(rows, after, labels);
    Buckets left = Buckets.of(sources, labels);
    Buckets came = Buckets.of(destinations, labels);
    @Nullable Statistics[] changes = new Statistics[known];
    List<Birth> births = new ArrayList<>();
    for (int label = 0; label < labels; label++) {
      Statistics change = change(family, old.rows, rows, moved, came.of(label), left.of(label));
      if (label < known) {
        changes[label] = change;
      } else if (change != null) {
        births.add(new Birth(rows.shard(), label, change, lowest[label]));
      }
    }
    return new SweepDelta(changes, Arrays.copyOf(lowest, known), births);
  }

  private static int[] movers(int[] before, int[] after) {
    int[] moved = new int[64];
    int count = 0;
    for (int row = 0; row < after.length; row++) {
      int stayed = Arrays.mismatch(before, row, after.length, after, row, after.length);
      if (stayed < 0) {
        break;
      }
      row += stayed;
      moved = count < moved.length ? moved : Arrays.copyOf(moved, 2 * count);
      moved[count++] = row;
    }
    return Arrays.copyOf(moved, count);
  }

  private static @Nullable Statistics change(
      Family family, Rows old, Rows rows, int[] moved, int[] came, int[] left) {
    if (came.length + left.length == 0) {
      return null;
    }
    int[] picked = new int[came.length + left.length];
    float[] signs = new float[picked.length];
    for (int index = 0; index < picked.length; index++) {
      picked[index] = moved[index < came.length ? came[index] : left[index - came.length]];
      signs[index] = (index < came.length ? 1 : -1) * rows.weight(picked[index]);
    }
    if (rows.hasMissing()) {
      return family
          .of(rows, Arrays.copyOf(picked, came.length), null)
          .minus(family.of(old, Arrays.copyOfRange(picked, came.length, picked.length), null));
    }
    return family.of(rows, picked, left.length == 0 ? null : signs);
  }

  SweepDelta plus(SweepDelta later) {
    @Nullable Statistics[] sums = new Statistics[changes.length];
    double[] lowest = new double[changes.length];
    for (int label = 0; label < sums.length; label++) {
      Statistics first = changes[label];
      Statistics second = later.changes[label];
      sums[label] = first == null ? second : second == null ? first : first.plus(second);
      lowest[label] = Math.min(lowestUniforms[label], later.lowestUniforms[label]);
    }
    List<Birth> all = new ArrayList<>(births);
    all.addAll(later.births);
    return new SweepDelta(sums, lowest, all);
  }
}
