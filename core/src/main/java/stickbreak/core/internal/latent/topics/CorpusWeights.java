package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** β: the corpus's weight of each topic in use, and of all the others together. */
record CorpusWeights(double[] weights, double rest) implements Serializable {
  /** From Dirichlet(tables of each topic, γ). */
  static CorpusWeights draw(List<TopicStatistics.Topic> topics, double gamma, Rng rng) {
    double[] weights =
        topics.stream().mapToDouble(topic -> rng.gamma((double) topic.tables())).toArray();
    double rest = rng.gamma(gamma);
    double total = rest + Arrays.stream(weights).sum();
    return new CorpusWeights(
        Arrays.stream(weights).map(weight -> weight / total).toArray(), rest / total);
  }

  /** The share that the next topic takes of the rest, Beta(1, γ). */
  static double nextShare(double gamma, Rng rng) {
    return 1 - Logs.exp(Logs.log(rng.uniform()) / gamma);
  }
}
