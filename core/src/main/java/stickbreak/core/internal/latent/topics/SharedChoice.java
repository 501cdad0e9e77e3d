package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Draws a token's topic among the shared ones, with weights (n + αβ)φ. The part nφ has a term for
 * each of the document's topics alone, and the sum of the part αβφ is kept by word. For one thread.
 */
final class SharedChoice {
  private final SharedTopics shared;
  private final double[] masses;
  private final double[] priorTotals;
  private final double[] running;
  private final DocumentTopics document;
  private double documentTotal;

  SharedChoice(SharedTopics shared, CorpusWeights beta, TopicPrior prior) {
    this.shared = shared;
    masses = Arrays.stream(beta.weights()).map(weight -> prior.alpha() * weight).toArray();
    priorTotals = new double[prior.words()];
    for (int word = 0; word < priorTotals.length; word++) {
      double total = 0;
      for (int topic = 0; topic < shared.size(); topic++) {
        total += masses[topic] * shared.probability(word, topic);
      }
      priorTotals[word] = total;
    }
    running = new double[shared.size()];
    document = new DocumentTopics(shared.size());
  }

  /** The counts of the shared topics in the document at hand, for the caller to keep up. */
  DocumentTopics document() {
    return document;
  }

  double[] masses() {
    return masses;
  }

  /** The total weight of the shared topics for a word. */
  double weigh(int word) {
    double total = 0;
    for (int at = 0; at < document.size(); at++) {
      int topic = document.topic(at);
      total += document.count(topic) * shared.probability(word, topic);
      running[at] = total;
    }
    documentTotal = total;
    return total + priorTotals[word];
  }

  /** The topic at a point of the total that was last weighed. */
  int pick(int word, double point) {
    if (point <= documentTotal && documentTotal > 0) {
      int at = 0;
      while (running[at] < point) {
        at++;
      }
      return document.topic(at);
    }
    double left = point - documentTotal;
    for (int topic = 0; topic < shared.size() - 1; topic++) {
      left -= masses[topic] * shared.probability(word, topic);
      if (left <= 0) {
        return topic;
      }
    }
    return shared.size() - 1;
  }

  /** Takes a token's label out of the document, and draws another. */
  int redraw(int word, int label, Rng rng) {
    document.remove(label);
    return draw(word, rng);
  }

  int draw(int word, Rng rng) {
    return pick(word, rng.uniform() * weigh(word));
  }
}
