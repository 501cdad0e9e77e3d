package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.MeanCovariance;

/** Components taken together. */
record Group(int[] components, MeanCovariance blob) {
  Group plus(Group other) {
    return new Group(
        IntStream.concat(Arrays.stream(components), Arrays.stream(other.components)).toArray(),
        blob.plus(other.blob));
  }
}
