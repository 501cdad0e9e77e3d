package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A list of keys with values for each row.
 *
 * @param starts where each row's entries start, and last where all end
 */
public record Entries(int[] starts, int[] keys, float[] values) implements Serializable {
  /** No entry in any of any number of rows. */
  public static final Entries NONE = new Entries(new int[0], new int[0], new float[0]);

  public boolean isEmpty() {
    return keys.length == 0;
  }

  public int start(int row) {
    return isEmpty() ? 0 : starts[row];
  }

  public int size(int row) {
    return start(row + 1) - start(row);
  }

  /** A row's keys and values in turn, after this many free places. */
  public double[] pairs(int row, int from) {
    double[] pairs = new double[from + 2 * size(row)];
    for (int at = start(row), to = from; to < pairs.length; at++) {
      pairs[to++] = keys[at];
      pairs[to++] = values[at];
    }
    return pairs;
  }

  Entries select(int[] picked) {
    if (isEmpty()) {
      return NONE;
    }
    Builder selected = new Builder(Arrays.stream(picked).map(this::size).sum());
    Arrays.stream(picked).forEach(row -> selected.addRow(this, row));
    return selected.build();
  }

  /** Collects entries row by row. */
  public static final class Builder {
    private int[] starts = new int[16];
    private int[] keys;
    private float[] values;
    private int rows;
    private int size;

    public Builder(int expected) {
      keys = new int[expected];
      values = new float[expected];
    }

    public void add(int key, float value) {
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, 2 * size + 16);
        values = Arrays.copyOf(values, keys.length);
      }
      keys[size] = key;
      values[size++] = value;
    }

    public void endRow() {
      starts = rows + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
      starts[++rows] = size;
    }

    void addRow(Entries source, int row) {
      for (int at = source.start(row); at < source.start(row + 1); at++) {
        add(source.keys[at], source.values[at]);
      }
      endRow();
    }

    public Entries build() {
      return size == 0
          ? NONE
          : new Entries(
              Arrays.copyOf(starts, rows + 1),
              Arrays.copyOf(keys, size),
              Arrays.copyOf(values, size));
    }
  }
}
