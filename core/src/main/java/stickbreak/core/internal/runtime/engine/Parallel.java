package stickbreak.core.internal.runtime.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Independent pieces of the driver's work, spread over its cores. Results keep their order. */
public final class Parallel {
  /** Multiply-adds below which waking another thread costs more than it saves. */
  private static final double WORTH_A_THREAD = 50_000;

  private Parallel() {}

  public static <T extends @Nullable Object> List<T> map(int count, IntFunction<T> piece) {
    return IntStream.range(0, count).parallel().mapToObj(piece).toList();
  }

  /** As {@link #map(int, IntFunction)}, but on this thread alone if the total work is slight. */
  public static <T extends @Nullable Object> List<T> map(
      int count, double work, IntFunction<T> piece) {
    if (work >= WORTH_A_THREAD) {
      return map(count, piece);
    }
    List<T> results = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      results.add(piece.apply(index));
    }
    return results;
  }

  /** The pieces' lists, end to end. */
  public static <T> List<T> flatMap(int count, IntFunction<List<T>> piece) {
    return map(count, piece).stream().flatMap(List::stream).toList();
  }
}
