package stickbreak.core.internal.bayes.family;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * How often each word occurs, for the words that do. Immutable. Checkpoints store it by its fields.
 */
public final class Counts implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Counts NONE = new Counts(new int[0], new double[0]);

  /** What rounding leaves when weighted rows are taken out again. */
  private static final double RESIDUE = 1e-9;

  private final int[] words;
  private final double[] values;

  /** Places in {@code words}, plus 1, by open addressing. Threads that race build equal ones. */
  private transient volatile int @Nullable [] index;

  /** The words must rise. */
  @JsonCreator
  public Counts(@JsonProperty("words") int[] words, @JsonProperty("values") double[] values) {
    this.words = words;
    this.values = values;
  }

  /** Of the pairs of word and count that follow a row's dense cells. */
  public static Counts of(double[] row, int from) {
    int size = (row.length - from) / 2;
    return new Counts(
        IntStream.range(0, size).map(pair -> (int) row[from + 2 * pair]).toArray(),
        IntStream.range(0, size).mapToDouble(pair -> row[from + 2 * pair + 1]).toArray());
  }

  public static Counts of(Entries rows, int[] picked, float @Nullable [] weights, int vocabulary) {
    double[] all = new double[vocabulary];
    BitSet seen = new BitSet(vocabulary);
    for (int index = 0; index < picked.length; index++) {
      double weight = weights == null ? 1 : weights[index];
      for (int at = rows.start(picked[index]), end = rows.start(picked[index] + 1);
          at < end;
          at++) {
        all[rows.keys()[at]] += weight * rows.values()[at];
        seen.set(rows.keys()[at]);
      }
    }
    int[] words = seen.stream().filter(word -> Math.abs(all[word]) > RESIDUE).toArray();
    return new Counts(words, Arrays.stream(words).mapToDouble(word -> all[word]).toArray());
  }

  @JsonProperty
  public int[] words() {
    return words;
  }

  @JsonProperty
  public double[] values() {
    return values;
  }

  public double total() {
    return Vectors.sum(values);
  }

  public double get(int word) {
    int[] table = index;
    if (table == null) {
      table = new int[Integer.highestOneBit(words.length + 1) * 4];
      for (int place = 0; place < words.length; place++) {
        table[slot(table, words[place])] = place + 1;
      }
      index = table;
    }
    int place = table[slot(table, word)];
    return place == 0 ? 0 : values[place - 1];
  }

  private int slot(int[] table, int word) {
    int slot = (word * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(table.length - 1);
    while (table[slot] != 0 && words[table[slot] - 1] != word) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  /** These plus factor × the others. */
  Counts plus(double factor, Counts other) {
    if (other.words.length == 0) {
      return this;
    }
    int[] merged = new int[words.length + other.words.length];
    double[] sums = new double[merged.length];
    int size = 0;
    for (int i = 0, j = 0; i < words.length || j < other.words.length; ) {
      int mine = i < words.length ? words[i] : Integer.MAX_VALUE;
      int theirs = j < other.words.length ? other.words[j] : Integer.MAX_VALUE;
      merged[size] = Math.min(mine, theirs);
      sums[size] =
          (mine <= theirs ? values[i++] : 0) + (theirs <= mine ? factor * other.values[j++] : 0);
      size += Math.abs(sums[size]) > RESIDUE ? 1 : 0;
    }
    return new Counts(Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
  }

  Counts times(double factor) {
    return words.length == 0 ? this : new Counts(words, Vectors.times(values, factor));
  }
}
