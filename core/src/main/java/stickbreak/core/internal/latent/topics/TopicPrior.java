package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * β ~ GEM(γ), a document's shares ~ DP(α, β), and a topic ~ Dirichlet(η, …, η).
 *
 * @param words the size of the vocabulary
 */
record TopicPrior(double alpha, double gamma, double eta, int words) implements Serializable {
  /** Both concentrations are exponential with this rate, unless fixed. */
  static final double RATE = 0.1;

  private static final int MOST_TOPICS = 2_000;
  private static final int MOST_PROBABILITIES = 50_000_000;

  /** Which concentrations are drawn. */
  record Learning(boolean alpha, boolean gamma) {}

  /** Past this many the table of word probabilities would be too large. */
  int mostTopics() {
    return Math.min(MOST_TOPICS, MOST_PROBABILITIES / words);
  }

  /**
   * Draws the concentrations given the tables, with β integrated out. With w ~ Beta(c, n), the
   * factor Γ(c)/Γ(c + n) becomes wᶜ, which makes the conditional of c a gamma.
   */
  TopicPrior redrawn(TopicStatistics statistics, Learning learning, Rng rng) {
    double tables =
        (double) statistics.topics().stream().mapToLong(TopicStatistics.Topic::tables).sum();
    return new TopicPrior(
        learning.alpha ? rng.gamma(1 + tables) / (RATE - statistics.logAuxiliary()) : alpha,
        learning.gamma
            ? rng.gamma(1.0 + statistics.occupied().length) / (RATE - logBeta(gamma, tables, rng))
            : gamma,
        eta,
        words);
  }

  /** The logarithm of a beta variate. Tiny shapes do not underflow. */
  static double logBeta(double first, double second, Rng rng) {
    double gap = rng.logGamma(second) - rng.logGamma(first);
    return -Math.max(gap, 0) - Logs.log1p(Logs.exp(-Math.abs(gap)));
  }

  /** Draws a topic's word probabilities given its counts. */
  float[] drawTopic(WordCounts counts, Rng rng) {
    double[] logs = new double[words];
    for (int word = 0, at = 0; word < words; word++) {
      boolean counted = at < counts.words().length && counts.words()[at] == word;
      logs[word] = rng.logGamma(counted ? eta + counts.counts()[at++] : eta);
    }
    Weights.normaliseLogs(logs, words);
    // Subnormal floats would slow every sweep.
    return Vectors.floats(words, word -> logs[word] < Float.MIN_NORMAL ? 0 : logs[word]);
  }
}
