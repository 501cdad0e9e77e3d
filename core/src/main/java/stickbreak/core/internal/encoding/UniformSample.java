package stickbreak.core.internal.encoding;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * A uniform sample, the same however the table was chunked. Rows stand in random order, so every
 * prefix is a uniform sample too.
 */
public final class UniformSample {
  private static final int MOST_ROWS = 80_000;
  private static final int USUAL_VALUES = 1_000_000;
  private static final int LEAST_ROWS = 5_000;

  /** Rows too wide for {@link #LEAST_ROWS} are held to this many values. */
  private static final int MOST_VALUES = 6_000_000;

  /** A row, or what was made of it, by its place in the input. */
  public record Picked<T>(long id, T row) implements Serializable {}

  /** What to make of a picked row; null leaves it out. */
  public interface Reading<T> extends Serializable {
    @Nullable T of(InputRow row, long id);
  }

  private UniformSample() {}

  /** Of a table with this many usable rows, each of which takes about {@code width} numbers. */
  public static <T> List<Picked<T>> draw(
      Table table, long rows, double width, long seed, Reading<T> reading) {
    double wanted =
        Math.min(
            MOST_VALUES / width,
            Math.max(LEAST_ROWS, Math.min(MOST_ROWS, Math.floor(USUAL_VALUES / width))));
    return share(table, wanted / (double) rows, seed, reading);
  }

  /** This share of the rows. With one seed, a smaller share is a prefix of a larger. */
  static <T> List<Picked<T>> share(Table table, double share, long seed, Reading<T> reading) {
    long key = Keys.of(seed, Keys.Purpose.SAMPLE);
    List<Picked<T>> picked = new ArrayList<>(table.scan(new Thinning<>(key, share, reading)));
    picked.sort(Comparator.comparingDouble(row -> Keys.uniform(key, row.id())));
    return picked;
  }

  private record Thinning<T>(long key, double share, Reading<T> reading)
      implements Pass<Chunk, List<Picked<T>>> {
    @Override
    public List<Picked<T>> apply(Chunk chunk) {
      List<Picked<T>> picked = new ArrayList<>();
      for (int row = 0; row < chunk.size(); row++) {
        long id = chunk.firstRow() + row;
        T read = Keys.uniform(key, id) < share ? reading.of(chunk.row(row), id) : null;
        if (read != null) {
          picked.add(new Picked<>(id, read));
        }
      }
      return picked;
    }

    @Override
    public List<Picked<T>> combine(List<Picked<T>> earlier, List<Picked<T>> later) {
      List<Picked<T>> rows = new ArrayList<>(earlier);
      rows.addAll(later);
      return rows;
    }
  }
}
