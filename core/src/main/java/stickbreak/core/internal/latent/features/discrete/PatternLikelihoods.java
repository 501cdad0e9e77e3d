package stickbreak.core.internal.latent.features.discrete;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Keys;

/**
 * Each pattern's log chances under fixed parameters, cached in bounded room. Threads may share it.
 */
final class PatternLikelihoods {
  private static final int MOST_NUMBERS = 1 << 21;

  /** Its fields are final, so a thread that races for a slot sees a whole entry or none. */
  private record Entry(int pattern, double[] logs) {}

  private final Likelihood likelihood;
  private final Parameters parameters;
  private final @Nullable Entry[] slots;
  private final boolean roomForAll;

  PatternLikelihoods(Likelihood likelihood, Parameters parameters) {
    this.likelihood = likelihood;
    this.parameters = parameters;
    int room = Integer.highestOneBit(MOST_NUMBERS / (likelihood.outcomes() + 64));
    roomForAll = 1 << parameters.features() <= room;
    slots = new Entry[Math.min(room, 1 << parameters.features())];
  }

  double[] logs(int pattern) {
    int slot = roomForAll ? pattern : (int) Keys.child(0, pattern) & (slots.length - 1);
    Entry entry = slots[slot];
    if (entry == null || entry.pattern() != pattern) {
      entry = new Entry(pattern, likelihood.logChances(parameters, pattern));
      slots[slot] = entry;
    }
    return entry.logs();
  }

  double logLikelihood(OutcomeCounts row, int pattern) {
    return row.dot(logs(pattern));
  }

  /** Of the first {@code count} rows. */
  double logLikelihood(OutcomeCounts[] rows, int[] patterns, int count) {
    double sum = 0;
    for (int row = 0; row < count; row++) {
      sum += logLikelihood(rows[row], patterns[row]);
    }
    return sum;
  }
}
