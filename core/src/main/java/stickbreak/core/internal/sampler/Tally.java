package stickbreak.core.internal.sampler;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.Family;
import stickbreak.core.internal.family.Statistics;
import stickbreak.core.internal.math.Buckets;

/**
 * What a sweep changed. Its size follows the components, never the rows.
 *
 * @param changes by known label, the statistics of rows that came less those that left; null if
 *     none did
 * @param lowestMarks by known label, for the next round
 * @param births by shard and label
 */
record Tally(@Nullable Statistics[] changes, double[] lowestMarks, List<Birth> births)
    implements Serializable {

  record Birth(int shard, int label, Statistics statistics, double lowestMark)
      implements Serializable {}

  static Tally of(Family family, Rows rows, int[] before, int[] after, int known, Marks next) {
    int labels = known;
    int movers = 0;
    for (int row = 0; row < after.length; row++) {
      labels = Math.max(labels, after[row] + 1);
      movers += before[row] == after[row] ? 0 : 1;
    }
    double[] lowest = new double[labels];
    Arrays.fill(lowest, Marks.NONE);
    int[] moved = new int[movers];
    int[] sources = new int[movers];
    int[] destinations = new int[movers];
    for (int row = 0, mover = 0; row < after.length; row++) {
      double mark = next.of(rows, row);
      if (mark < lowest[after[row]]) {
        lowest[after[row]] = mark;
      }
      if (before[row] != after[row]) {
        moved[mover] = row;
        sources[mover] = before[row];
        destinations[mover++] = after[row];
      }
    }
    Buckets left = Buckets.of(sources, labels);
    Buckets came = Buckets.of(destinations, labels);
    @Nullable Statistics[] changes = new Statistics[known];
    List<Birth> births = new ArrayList<>();
    for (int label = 0; label < labels; label++) {
      Statistics change = change(family, rows, moved, came.of(label), left.of(label));
      if (label < known) {
        changes[label] = change;
      } else if (change != null) {
        births.add(new Birth(rows.shard(), label, change, lowest[label]));
      }
    }
    return new Tally(changes, Arrays.copyOf(lowest, known), births);
  }

  private static @Nullable Statistics change(
      Family family, Rows rows, int[] moved, int[] came, int[] left) {
    if (came.length + left.length == 0) {
      return null;
    }
    int[] picked = new int[came.length + left.length];
    float[] signs = new float[picked.length];
    for (int index = 0; index < picked.length; index++) {
      picked[index] = moved[index < came.length ? came[index] : left[index - came.length]];
      signs[index] = index < came.length ? 1 : -1;
    }
    return family.of(rows, picked, left.length == 0 ? null : signs);
  }

  Tally plus(Tally later) {
    @Nullable Statistics[] sums = new Statistics[changes.length];
    double[] lowest = new double[changes.length];
    for (int label = 0; label < sums.length; label++) {
      Statistics first = changes[label];
      Statistics second = later.changes[label];
      sums[label] = first == null ? second : second == null ? first : first.plus(second);
      lowest[label] = Math.min(lowestMarks[label], later.lowestMarks[label]);
    }
    List<Birth> all = new ArrayList<>(births);
    all.addAll(later.births);
    return new Tally(sums, lowest, all);
  }
}
