package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * One shard's encoded rows, never changed once built.
 *
 * <p>Values lie in tiles of {@link #TILE} rows, column by column within a tile. The last tile is
 * padded with copies of the last row, so that padding never keeps a component from being skipped.
 */
public final class Rows implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Four of the widest vectors. It is the same on every machine, and so is the layout. */
  public static final int TILE = 64;

  private final int shard;
  private final int columns;
  private final long[] ids;
  private final float[] values;
  private final Extras extras;

  private Rows(int shard, int columns, long[] ids, Extras extras) {
    this.extras = extras;
    this.shard = shard;
    this.columns = columns;
    this.ids = ids;
    this.values = new float[Math.multiplyExact(tiles() * TILE, columns)];
  }

  /** The blocks' rows in input order. Blocks cover disjoint ranges of ids. */
  public static Rows of(int shard, int columns, List<RowBlock> rowBlocks) {
    List<RowBlock> ordered =
        rowBlocks.stream()
            .filter(rowBlock -> rowBlock.ids().length > 0)
            .sorted(Comparator.comparingLong(rowBlock -> rowBlock.ids()[0]))
            .toList();
    int[] sizes = ordered.stream().mapToInt(rowBlock -> rowBlock.ids().length).toArray();
    Rows rows =
        new Rows(
            shard,
            columns,
            new long[Arrays.stream(sizes).sum()],
            Extras.join(ordered.stream().map(RowBlock::extras).toList(), sizes));
    int row = 0;
    for (RowBlock rowBlock : ordered) {
      for (int from = 0; from < rowBlock.ids().length; from++, row++) {
        rows.ids[row] = rowBlock.ids()[from];
        int at = rows.start(row);
        for (int column = 0; column < columns; column++) {
          rows.values[at + column * TILE] = rowBlock.values()[from * columns + column];
        }
      }
    }
    return rows.padded();
  }

  /** Some points as rows, in their order. There must be one. */
  public static Rows of(List<double[]> points) {
    return of(points.get(0).length, points);
  }

  /** From rows in the form of {@link #row}, in their order. All ids are 0. */
  public static Rows of(int columns, List<double[]> rows) {
    RowBlock.Builder block = new RowBlock.Builder(0, columns);
    rows.forEach(row -> block.add(0, row));
    return of(0, columns, List.of(block.build()));
  }

  /** The same rows with other values in their {@link #missing} cells. */
  public Rows withFills(float[] fills) {
    Entries missing = new Entries(missing().starts(), missing().keys(), fills);
    Rows rows = new Rows(shard, columns, ids, new Extras(extras.weights(), words(), missing));
    System.arraycopy(values, 0, rows.values, 0, values.length);
    for (int row = 0; row < size(); row++) {
      for (int at = missing.start(row); at < missing.start(row + 1); at++) {
        rows.values[start(row) + missing.keys()[at] * TILE] = fills[at];
      }
    }
    return rows.padded();
  }

  /** The given rows of this shard, in the given order. */
  public Rows select(int[] picked) {
    Rows rows = new Rows(shard, columns, new long[picked.length], extras.select(picked));
    for (int row = 0; row < picked.length; row++) {
      rows.ids[row] = ids[picked[row]];
      rows.copy(row, this, picked[row]);
    }
    return rows.padded();
  }

  /** The first rows, up to this many. */
  public Rows first(int most) {
    return most >= size() ? this : select(Indices.all(most));
  }

  /** These rows and then the others, as this shard. */
  public Rows plus(Rows others) {
    Rows rows =
        new Rows(
            shard,
            columns,
            LongStream.concat(Arrays.stream(ids), Arrays.stream(others.ids)).toArray(),
            Extras.join(List.of(extras, others.extras), new int[] {size(), others.size()}));
    System.arraycopy(values, 0, rows.values, 0, values.length);
    for (int row = 0; row < others.size(); row++) {
      rows.copy(size() + row, others, row);
    }
    return rows.padded();
  }

  public Rows withIds(LongUnaryOperator renaming) {
    Rows rows = new Rows(shard, columns, Arrays.stream(ids).map(renaming).toArray(), extras);
    System.arraycopy(values, 0, rows.values, 0, values.length);
    return rows;
  }

  private Rows padded() {
    for (int row = size(); row < tiles() * TILE; row++) {
      copy(row, this, size() - 1);
    }
    return this;
  }

  private void copy(int row, Rows source, int sourceRow) {
    int to = start(row);
    int from = source.start(sourceRow);
    for (int column = 0; column < columns; column++) {
      values[to + column * TILE] = source.values[from + column * TILE];
    }
  }

  private int start(int row) {
    return tileStart(row / TILE) + row % TILE;
  }

  public int shard() {
    return shard;
  }

  public int size() {
    return ids.length;
  }

  public int columns() {
    return columns;
  }

  public int tiles() {
    return (ids.length + TILE - 1) / TILE;
  }

  /** How many rows of the tile are real. */
  public int sizeOf(int tile) {
    return Math.min(TILE, ids.length - tile * TILE);
  }

  /** The row's place in the whole input. */
  public long id(int row) {
    return ids[row];
  }

  /** The backing array of ids, to read. */
  public long[] ids() {
    return ids;
  }

  public float value(int row, int column) {
    return values[start(row) + column * TILE];
  }

  public void copyRow(int row, double[] into, int offset) {
    copyRow(row, into, offset, columns);
  }

  /** Copies the row's first {@code count} cells. */
  public void copyRow(int row, double[] into, int offset, int count) {
    int at = start(row);
    for (int column = 0; column < count; column++) {
      into[offset + column] = values[at + column * TILE];
    }
  }

  /** The row's cells, and then each of its words with its count. */
  public double[] row(int row) {
    double[] copy = words().pairs(row, columns);
    copyRow(row, copy, 0);
    return copy;
  }

  /** As {@link #row}, with NaN in its missing cells. */
  public double[] observed(int row) {
    double[] copy = row(row);
    for (int at = missing().start(row); at < missing().start(row + 1); at++) {
      copy[missing().keys()[at]] = Double.NaN;
    }
    return copy;
  }

  public boolean isWeighted() {
    return extras.weights().length > 0;
  }

  public float weight(int row) {
    return isWeighted() ? extras.weights()[row] : 1;
  }

  public Entries words() {
    return extras.words();
  }

  /** The missing Gaussian cells, with the values that now stand in them. */
  public Entries missing() {
    return extras.missing();
  }

  public boolean hasMissing() {
    return !missing().isEmpty();
  }

  /** The backing array, for kernels to read. */
  public float[] values() {
    return values;
  }

  public int tileStart(int tile) {
    return tile * TILE * columns;
  }

  /** One column's values, without the missing ones. */
  public double[] presentIn(int column) {
    return IntStream.range(0, size())
        .mapToDouble(row -> value(row, column))
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }

  /** Those of these rows whose ids the others have too, by rising id. */
  public Rows among(Rows others) {
    long[] theirs = Arrays.stream(others.ids).sorted().toArray();
    return select(
        Arrays.stream(Vectors.order(size(), row -> (double) ids[row]))
            .filter(row -> Arrays.binarySearch(theirs, ids[row]) >= 0)
            .toArray());
  }

  /** With their places as their ids. */
  public Rows numbered() {
    Rows rows = new Rows(shard, columns, LongStream.range(0, size()).toArray(), extras);
    System.arraycopy(values, 0, rows.values, 0, values.length);
    return rows;
  }
}
