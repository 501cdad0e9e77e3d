package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import stickbreak.core.internal.runtime.math.Logs;

/** How often each of some words occurs. Words rise. */
record WordCounts(int[] words, long[] counts) implements Serializable {
  static final WordCounts NONE = new WordCounts(new int[0], new long[0]);

  /** Sums counts that come in any order. For one thread. */
  static final class Counter {
    private final long[] counts;
    private final BitSet seen = new BitSet();

    Counter(int words) {
      counts = new long[words];
    }

    void add(int word, long count) {
      if (counts[word] == 0) {
        seen.set(word);
      }
      counts[word] += count;
    }

    /** The sums so far. The counter starts again. */
    WordCounts take() {
      int[] words = new int[seen.cardinality()];
      long[] taken = new long[words.length];
      for (int at = 0, word = -1; at < words.length; at++) {
        word = seen.nextSetBit(word + 1);
        words[at] = word;
        taken[at] = counts[word];
        counts[word] = 0;
      }
      seen.clear();
      return new WordCounts(words, taken);
    }
  }

  /** Each word and its count in turn. */
  double[] pairs() {
    double[] pairs = new double[2 * words.length];
    Arrays.setAll(pairs, at -> at % 2 == 0 ? words[at / 2] : (double) counts[at / 2]);
    return pairs;
  }

  long total() {
    return Arrays.stream(counts).sum();
  }

  WordCounts plus(WordCounts other) {
    int[] joined = new int[words.length + other.words.length];
    long[] sums = new long[joined.length];
    int size = 0;
    for (int mine = 0, theirs = 0; mine < words.length || theirs < other.words.length; size++) {
      joined[size] = Math.min(wordAt(mine), other.wordAt(theirs));
      if (wordAt(mine) == joined[size]) {
        sums[size] += counts[mine++];
      }
      if (other.wordAt(theirs) == joined[size]) {
        sums[size] += other.counts[theirs++];
      }
    }
    return new WordCounts(Arrays.copyOf(joined, size), Arrays.copyOf(sums, size));
  }

  /** One less the total variation between the two distributions of words. */
  double overlap(WordCounts other) {
    double total = (double) total();
    double otherTotal = (double) other.total();
    double overlap = 0;
    for (int at = 0; at < words.length; at++) {
      int there = Arrays.binarySearch(other.words, words[at]);
      overlap += there < 0 ? 0 : Math.min(counts[at] / total, other.counts[there] / otherTotal);
    }
    return overlap;
  }

  private int wordAt(int at) {
    return at < words.length ? words[at] : Integer.MAX_VALUE;
  }

  /** Of these words in one order, with their probabilities integrated out. */
  double logMarginal(double eta, int vocabulary) {
    double sum = -Logs.rising(eta * vocabulary, (double) total());
    for (long count : counts) {
      sum += Logs.rising(eta, (double) count);
    }
    return sum;
  }
}
