package stickbreak.core.internal.runtime.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Combines replies in an order that depends on their count alone, so engines agree in every bit.
 */
public interface Reducer<R> extends Serializable {
  /** How many neighbouring replies are folded into one at each level of the tree. */
  int FAN_IN = 32;

  /** The reply of two neighbouring ranges together. It must leave both arguments unchanged. */
  R combine(R earlier, R later);

  /** Folds each run of {@link #FAN_IN} replies from the left, and again until one is left. */
  default R reduce(List<R> replies) {
    if (replies.size() <= FAN_IN) {
      return replies.stream().reduce(this::combine).orElseThrow();
    }
    List<R> level = new ArrayList<>();
    for (int from = 0; from < replies.size(); from += FAN_IN) {
      level.add(reduce(replies.subList(from, Math.min(replies.size(), from + FAN_IN))));
    }
    return reduce(level);
  }

  /** Lists every part's items, in the order of the parts. */
  interface Listing<T> extends Reducer<List<T>> {
    @Override
    default List<T> combine(List<T> earlier, List<T> later) {
      return Stream.concat(earlier.stream(), later.stream()).toList();
    }
  }

  /** Combines lists of one length, place by place. */
  static <T> Reducer<List<T>> byPlace(Reducer<T> each) {
    return (earlier, later) ->
        IntStream.range(0, earlier.size())
            .mapToObj(place -> each.combine(earlier.get(place), later.get(place)))
            .toList();
  }
}
