package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The topics that live on one shard alone, with their word probabilities integrated out, and those
 * yet to open. For one thread.
 *
 * <p>A topic's weight is c·(its count of the word + η), with c = (n + αβ)/(its size + Vη). As in
 * Yao, Mimno and McCallum's SparseLDA, the first part has a term for each of the word's topics
 * alone, and the sum of the second is kept up as counts change.
 */
final class LocalTopics {
  private final TopicPrior prior;
  private final int first;
  private int end;
  private double restMass;
  private boolean crowded;

  // By label.
  private final double[] masses;
  private final int[] sizes;
  private final int[] inDocument;
  private final double[] factors;
  private double factorSum;

  // Each word's topics and its counts in them. A word has at most as many topics as tokens.
  private final int[] starts;
  private final int[] lengths;
  private final int[] topics;
  private final int[] counts;

  private final double[] running;
  private double wordTotal;

  /** Of the labels from {@code first} up. */
  LocalTopics(TopicPrior prior, CorpusWeights beta, int first, Documents documents, int[] labels) {
    this.prior = prior;
    this.first = first;
    end = beta.weights().length;
    int room = Math.max(end, (int) Math.min(prior.mostTopics(), (long) end + labels.length));
    restMass = prior.alpha() * beta.rest();
    masses = new double[room];
    Arrays.setAll(masses, label -> label < end ? prior.alpha() * beta.weights()[label] : 0);
    sizes = new int[room];
    inDocument = new int[room];
    factors = new double[room];
    running = new double[room];
    starts = new int[prior.words() + 1];
    for (int word : documents.words()) {
      starts[word + 1]++;
    }
    for (int word = 0; word < prior.words(); word++) {
      starts[word + 1] = starts[word] + Math.min(room - first, starts[word + 1]);
    }
    lengths = new int[prior.words()];
    topics = new int[starts[prior.words()]];
    counts = new int[topics.length];
    for (int token = 0; token < labels.length; token++) {
      if (labels[token] >= first) {
        count(documents.words()[token], labels[token]);
      }
    }
  }

  /** Turns to the document of these tokens. */
  void enter(int[] labels, int from, int to) {
    Arrays.fill(inDocument, 0, end, 0);
    for (int token = from; token < to; token++) {
      inDocument[labels[token]]++;
    }
    Arrays.fill(factors, first, end, 0);
    factorSum = 0;
    for (int label = first; label < end; label++) {
      refresh(label);
    }
  }

  void add(int word, int label) {
    count(word, label);
    inDocument[label]++;
    refresh(label);
  }

  private void count(int word, int label) {
    int at = starts[word];
    int stop = at + lengths[word];
    while (at < stop && topics[at] != label) {
      at++;
    }
    if (at == stop) {
      topics[at] = label;
      counts[at] = 0;
      lengths[word]++;
    }
    int count = ++counts[at];
    // Frequent topics drift to the front, where searches end soonest.
    if (at > starts[word] && counts[at - 1] < count) {
      topics[at] = topics[at - 1];
      counts[at] = counts[at - 1];
      topics[at - 1] = label;
      counts[at - 1] = count;
    }
    sizes[label]++;
  }

  /** A topic that loses its last token gives its stick back. */
  void remove(int word, int label) {
    int at = starts[word];
    while (topics[at] != label) {
      at++;
    }
    if (--counts[at] == 0) {
      int last = starts[word] + --lengths[word];
      topics[at] = topics[last];
      counts[at] = counts[last];
    }
    inDocument[label]--;
    if (--sizes[label] == 0) {
      restMass += masses[label];
      masses[label] = 0;
    }
    refresh(label);
  }

  private void refresh(int label) {
    double factor =
        (inDocument[label] + masses[label]) / (sizes[label] + prior.words() * prior.eta());
    factorSum += factor - factors[label];
    factors[label] = factor;
  }

  /** The total weight of these topics and a new one for a word. */
  double weigh(int word) {
    double total = 0;
    for (int at = 0, start = starts[word], length = lengths[word]; at < length; at++) {
      total += factors[topics[start + at]] * counts[start + at];
      running[at] = total;
    }
    wordTotal = total;
    return total + prior.eta() * factorSum + restMass / prior.words();
  }

  /** The label at a point above 0 of the total that was last weighed; −1 if there is no room. */
  int pick(int word, double point, Rng rng) {
    if (point <= wordTotal && wordTotal > 0) {
      int at = 0;
      while (running[at] < point) {
        at++;
      }
      return topics[starts[word] + at];
    }
    double left = (point - wordTotal) / prior.eta();
    for (int label = first; label < end; label++) {
      left -= factors[label];
      if (left <= 0 && sizes[label] > 0) {
        return label;
      }
    }
    return open(rng);
  }

  private int open(Rng rng) {
    int label = first;
    while (label < end && sizes[label] > 0) {
      label++;
    }
    if (label == masses.length) {
      crowded = true;
      return -1;
    }
    end = Math.max(end, label + 1);
    masses[label] = restMass * CorpusWeights.nextShare(prior.gamma(), rng);
    restMass -= masses[label];
    masses[label] = Math.max(masses[label], Double.MIN_NORMAL);
    return label;
  }

  TopicSweep.Result result() {
    return new TopicSweep.Result(Arrays.copyOf(masses, end), crowded);
  }
}
