package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * Finds the words of a footer or greeting: nearly all documents hold them, and about equally often.
 * A topic's words vary at least as Poisson counts do, however many documents it has.
 */
final class BackgroundWords {
  private static final int FEWEST_DOCUMENTS = 20;
  private static final double NEARLY_ALL = 0.8;

  /** Of the variance to the mean, which is 1 for Poisson counts. */
  private static final double MOST_DISPERSION = 1.0 / 3;

  private BackgroundWords() {}

  /** Their rising columns. There are none if no other word would be left. */
  static int[] columns(Documents sample, Vocabulary vocabulary) {
    double[] holders = new double[vocabulary.size()];
    double[] sums = new double[holders.length];
    double[] squares = new double[holders.length];
    for (int document = 0; document < sample.size(); document++) {
      WordCounts counts = sample.counts(document);
      for (int at = 0; at < counts.words().length; at++) {
        double count = (double) counts.counts()[at];
        holders[counts.words()[at]]++;
        sums[counts.words()[at]] += count;
        squares[counts.words()[at]] += count * count;
      }
    }
    int[] words =
        Indices.where(
            holders.length,
            word ->
                holders[word] >= NEARLY_ALL * sample.size()
                    && squares[word] / sums[word] - sums[word] / sample.size() < MOST_DISPERSION);
    boolean sound =
        sample.size() >= FEWEST_DOCUMENTS
            && words.length < Indices.where(holders.length, word -> holders[word] > 0).length;
    return sound
        ? Arrays.stream(words).map(word -> vocabulary.columns()[word]).toArray()
        : new int[0];
  }
}
