package stickbreak.core.internal.runtime.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Indices grouped by label, each group in rising order.
 *
 * @param starts where each label's group starts in {@code indices}, and last where all end
 */
public record Buckets(int[] indices, int[] starts) {
  /** Groups the indices of labels from 0 below {@code count}. Negative labels are left out. */
  public static Buckets of(int[] labels, int count) {
    int[] starts = new int[count + 1];
    for (int label : labels) {
      if (label >= 0) {
        starts[label + 1]++;
      }
    }
    for (int label = 0; label < count; label++) {
      starts[label + 1] += starts[label];
    }
    int[] next = starts.clone();
    int[] indices = new int[starts[count]];
    for (int index = 0; index < labels.length; index++) {
      if (labels[index] >= 0) {
        indices[next[labels[index]]++] = index;
      }
    }
    return new Buckets(indices, starts);
  }

  /** For labels up to the largest one given. */
  public static Buckets of(int[] labels) {
    return of(labels, Indices.bound(labels));
  }

  public int[] of(int label) {
    return Arrays.copyOfRange(indices, starts[label], starts[label + 1]);
  }

  /** Each label's group. */
  public List<int[]> groups() {
    return IntStream.range(0, starts.length - 1).mapToObj(this::of).toList();
  }
}
