package stickbreak.core.internal.runtime.math;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Summaries of several labellings of the same rows. Labels are small and not negative. */
public final class Partitions {
  private Partitions() {}

  /** The labelling with the least total variation of information from the others. */
  public static int medoid(List<int[]> labellings) {
    int count = labellings.size();
    // VI(a, b) = 2·H(a, b) − H(a) − H(b).
    double[][] joint = new double[count][count];
    for (int first = 0; first < count; first++) {
      Buckets groups = Buckets.of(labellings.get(first));
      for (int second = 0; second <= first; second++) {
        joint[first][second] = jointEntropy(groups, labellings.get(second));
        joint[second][first] = joint[first][second];
      }
    }
    return Weights.largest(
        IntStream.range(0, count)
            .mapToDouble(k -> count * joint[k][k] - 2 * Arrays.stream(joint[k]).sum())
            .toArray());
  }

  /** Times the rows, and less a constant. */
  private static double jointEntropy(Buckets groups, int[] labels) {
    int[] counts = new int[Indices.bound(labels)];
    double entropy = 0;
    for (int[] rows : groups.groups()) {
      for (int row : rows) {
        counts[labels[row]]++;
      }
      for (int row : rows) {
        int cell = counts[labels[row]];
        entropy -= cell > 1 ? cell * Logs.log(cell) : 0;
        counts[labels[row]] = 0;
      }
    }
    return entropy;
  }

  /** Each row's most frequent label, once every labelling is named after the medoid's groups. */
  public static int[] vote(List<int[]> labellings) {
    int[] medoid = labellings.get(medoid(labellings));
    double[][] votes = new double[medoid.length][Indices.bound(medoid)];
    for (int[] labels : labellings) {
      double[][] overlaps = new double[Indices.bound(labels)][votes[0].length];
      for (int row = 0; row < labels.length; row++) {
        overlaps[labels[row]][medoid[row]]++;
      }
      int[] names = Arrays.stream(overlaps).mapToInt(Weights::largest).toArray();
      for (int row = 0; row < labels.length; row++) {
        votes[row][names[labels[row]]]++;
      }
    }
    return Arrays.stream(votes).mapToInt(Weights::largest).toArray();
  }
}
