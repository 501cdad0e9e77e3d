package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The columns that hold a word somewhere in the table. A word is known by its place among them.
 *
 * @param columns rising
 */
record Vocabulary(int[] columns) implements Serializable {
  /** Shards hold counts as floats, which are whole up to 2²⁴. */
  private static final int LONGEST_DOCUMENT = 10_000_000;

  /** A row's number of tokens. Refuses a row that does not hold counts. */
  static int length(InputRow row) {
    double length = 0;
    for (int stored = 0; stored < row.values().length; stored++) {
      double count = row.values()[stored];
      if (Double.isNaN(count)) {
        continue;
      }
      if (count < 0 || count != Math.rint(count)) {
        throw new BadInputException(
            "Word %s has the count %s; topics need whole counts from 0 up, not weights such as TF-IDF."
                .formatted(row.column(stored), count));
      }
      length += count;
    }
    if (length > LONGEST_DOCUMENT) {
      throw new BadInputException(
          "A document has more than " + LONGEST_DOCUMENT + " words; split it into shorter ones.");
    }
    return (int) length;
  }

  int size() {
    return columns.length;
  }

  /** The row's counts of known words. */
  WordCounts read(InputRow row) {
    int[] words = new int[Math.min(row.values().length, length(row))];
    long[] counts = new long[words.length];
    int size = 0;
    for (int stored = 0; stored < row.values().length; stored++) {
      int word = row.values()[stored] > 0 ? Arrays.binarySearch(columns, row.column(stored)) : -1;
      if (word >= 0) {
        words[size] = word;
        counts[size++] = (long) row.values()[stored];
      }
    }
    return new WordCounts(Arrays.copyOf(words, size), Arrays.copyOf(counts, size));
  }

  /** The row's tokens in random order. */
  int[] shuffled(InputRow row, long key) {
    WordCounts read = read(row);
    int[] tokens = new int[(int) read.total()];
    for (int at = 0, from = 0; at < read.words().length; at++) {
      int to = from + (int) read.counts()[at];
      Arrays.fill(tokens, from, to, read.words()[at]);
      from = to;
    }
    return new Rng(key).shuffle(tokens);
  }
}
