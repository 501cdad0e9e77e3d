package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** How much each pair of components shares rows: the entropy that merging them would lose. */
record PairEntropies(float[][] entropy) implements Serializable {
  static PairEntropies of(List<Responsibilities> responsibilities, int rows) {
    int count = responsibilities.size();
    float[][] entropy = new float[count][count];
    int[] starts = new int[rows + 1];
    for (Responsibilities share : responsibilities) {
      for (int row : share.rows()) {
        starts[row + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] filled = starts.clone();
    int[] holders = new int[starts[rows]];
    float[] held = new float[holders.length];
    float[] information = new float[holders.length];
    for (int k = 0; k < count; k++) {
      Responsibilities share = responsibilities.get(k);
      for (int index = 0; index < share.rows().length; index++) {
        int row = share.rows()[index];
        int at = filled[row]++;
        holders[at] = k;
        held[at] = share.weights()[index];
        information[at] = (float) (held[at] * Logs.log(held[at]));
        for (int other = starts[row]; other < at; other++) {
          double both = held[at] + held[other];
          entropy[k][holders[other]] +=
              (float) (both * Logs.log(both)) - information[at] - information[other];
        }
      }
    }
    return new PairEntropies(entropy);
  }

  /** Over these rows and those of another shard. */
  PairEntropies plus(PairEntropies other) {
    float[][] sum = new float[entropy.length][entropy.length];
    for (int first = 0; first < sum.length; first++) {
      for (int second = 0; second < first; second++) {
        sum[first][second] = entropy[first][second] + other.entropy[first][second];
      }
    }
    return new PairEntropies(sum);
  }

  double between(int first, int second) {
    return entropy[Math.max(first, second)][Math.min(first, second)];
  }

  /** Up to {@code most} others that share rows with this one, the closest first. */
  int[] neighbours(int component, int most) {
    return Arrays.stream(Vectors.order(entropy.length, other -> -between(component, other)))
        .filter(other -> other != component && between(component, other) > 0)
        .limit(most)
        .toArray();
  }
}
