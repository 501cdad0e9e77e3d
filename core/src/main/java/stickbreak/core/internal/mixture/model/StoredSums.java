package stickbreak.core.internal.mixture.model;

import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Statistics;

/** Statistics as the files of models and of streams hold them, field for field. */
public record StoredSums(double[] sums, int[] words, double[] counts) {
  public static StoredSums of(Statistics statistics) {
    return new StoredSums(
        statistics.sums(), statistics.words().words(), statistics.words().values());
  }

  public Statistics restore() {
    return new Statistics(sums[0], sums, new Counts(words, counts));
  }
}
