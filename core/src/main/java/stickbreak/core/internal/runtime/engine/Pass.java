package stickbreak.core.internal.runtime.engine;

import java.io.Serializable;
import java.util.List;

/**
 * A pure function of each chunk or shard, with a serialisable reply. Threads share one instance.
 */
public interface Pass<I, R> extends Reducer<R> {
  R apply(I input);

  /** A pass that only lists what it finds. */
  interface Collecting<I, T> extends Pass<I, List<T>>, Listing<T> {}

  /** The first half of a pass. As a lambda it may capture only what is serialisable. */
  interface Mapper<I, R> extends Serializable {
    R apply(I input);
  }

  static <I, R> Pass<I, R> of(Mapper<I, R> mapper, Reducer<R> reducer) {
    return new Pass<>() {
      @Override
      public R apply(I input) {
        return mapper.apply(input);
      }

      @Override
      public R combine(R earlier, R later) {
        return reducer.combine(earlier, later);
      }
    };
  }
}
