package stickbreak.core.internal.mixture.grouping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.runtime.math.Buckets;

/** Components taken together. */
record Group(int[] components, MeanCovariance blob) {
  Group plus(Group other) {
    return new Group(
        IntStream.concat(Arrays.stream(components), Arrays.stream(other.components)).toArray(),
        blob.plus(other.blob));
  }

  /** The rows of all its components, given each component's. */
  int[] rows(Buckets byComponent) {
    return Arrays.stream(components)
        .flatMap(component -> Arrays.stream(byComponent.of(component)))
        .toArray();
  }

  double size() {
    return blob.count();
  }

  static double meanSize(List<Group> groups) {
    return groups.stream().mapToDouble(Group::size).average().orElseThrow();
  }

  boolean holds(int component) {
    return Arrays.stream(components).anyMatch(own -> own == component);
  }
}
