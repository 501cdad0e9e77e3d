package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * Documents as runs of tokens. A token is one occurrence of a word.
 *
 * @param starts where each document's tokens start, and last where all end
 * @param words by token, its place in the vocabulary
 */
record Documents(int[] starts, int[] words) {
  static Documents of(Rows rows) {
    Entries entries = rows.words();
    long tokens = 0;
    for (float count : entries.values()) {
      tokens += (long) count;
    }
    int[] starts = new int[rows.size() + 1];
    int[] words = new int[Math.toIntExact(tokens)];
    for (int row = 0, token = 0; row < rows.size(); row++) {
      for (int at = entries.start(row); at < entries.start(row + 1); at++) {
        for (int left = (int) entries.values()[at]; left > 0; left--) {
          words[token++] = entries.keys()[at];
        }
      }
      starts[row + 1] = token;
    }
    return new Documents(starts, words);
  }

  static Documents of(List<int[]> documents) {
    int[] starts = new int[documents.size() + 1];
    for (int document = 0; document < documents.size(); document++) {
      starts[document + 1] = starts[document] + documents.get(document).length;
    }
    return new Documents(starts, documents.stream().flatMapToInt(Arrays::stream).toArray());
  }

  /** Of a document whose words rise. */
  WordCounts counts(int document) {
    int from = starts[document];
    int length = starts[document + 1] - from;
    int[] ends =
        Indices.where(length, at -> at + 1 == length || words[from + at] != words[from + at + 1]);
    long[] counts = new long[ends.length];
    Arrays.setAll(counts, run -> ends[run] - (run == 0 ? -1L : ends[run - 1]));
    return new WordCounts(Arrays.stream(ends).map(at -> words[from + at]).toArray(), counts);
  }

  int size() {
    return starts.length - 1;
  }

  int tokens() {
    return words.length;
  }
}
