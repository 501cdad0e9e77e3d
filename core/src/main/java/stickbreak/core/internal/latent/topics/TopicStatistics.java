package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * What the driver needs to know of some documents' labels.
 *
 * @param topics by label; some may be empty
 * @param logAuxiliary Σ log w over documents, with w ~ Beta(α, length)
 * @param logLabels log p(labels | α, β)
 * @param crowded whether the limit on topics kept one from opening
 */
record TopicStatistics(List<Topic> topics, double logAuxiliary, double logLabels, boolean crowded)
    implements Serializable {
  /**
   * One topic's tokens.
   *
   * @param tables of the Chinese restaurant franchise
   * @param founder the lowest of their uniforms for the next round
   */
  record Topic(WordCounts words, long tables, double founder) implements Serializable {
    static final Topic EMPTY = new Topic(WordCounts.NONE, 0, TokenUniforms.NONE);

    Topic plus(Topic other) {
      return new Topic(
          words.plus(other.words), tables + other.tables, Math.min(founder, other.founder));
    }
  }

  /** Counts the words, and draws the tables by seating each document's tokens again. */
  static TopicStatistics of(
      Documents documents,
      int[] labels,
      TopicSweep.Result swept,
      TopicPrior prior,
      IntToDoubleFunction uniforms,
      Rng rng) {
    double[] masses = swept.masses();
    long[] tables = new long[masses.length];
    DocumentTopics seated = new DocumentTopics(masses.length);
    double logAuxiliary = 0;
    double logLabels = 0;
    for (int document = 0; document < documents.size(); document++) {
      int from = documents.starts()[document];
      int to = documents.starts()[document + 1];
      for (int token = from; token < to; token++) {
        int topic = labels[token];
        if (rng.uniform() * (masses[topic] + seated.count(topic)) <= masses[topic]) {
          tables[topic]++;
        }
        seated.add(topic);
      }
      for (int at = 0; at < seated.size(); at++) {
        logLabels += Logs.rising(masses[seated.topic(at)], seated.count(seated.topic(at)));
      }
      logLabels -= Logs.rising(prior.alpha(), to - from);
      logAuxiliary += TopicPrior.logBeta(prior.alpha(), to - from, rng);
      seated.clear();
    }
    Buckets tokens = Buckets.of(labels, masses.length);
    WordCounts.Counter counter = new WordCounts.Counter(prior.words());
    List<Topic> topics = new ArrayList<>();
    for (int topic = 0; topic < masses.length; topic++) {
      double founder = TokenUniforms.NONE;
      for (int at = tokens.starts()[topic]; at < tokens.starts()[topic + 1]; at++) {
        int token = tokens.indices()[at];
        counter.add(documents.words()[token], 1);
        double uniform = uniforms.applyAsDouble(token);
        founder = uniform < founder ? uniform : founder;
      }
      topics.add(new Topic(counter.take(), tables[topic], founder));
    }
    return new TopicStatistics(topics, logAuxiliary, logLabels, swept.crowded());
  }

  TopicStatistics plus(TopicStatistics other) {
    List<Topic> sums =
        IntStream.range(0, Math.max(topics.size(), other.topics.size()))
            .mapToObj(label -> topic(label).plus(other.topic(label)))
            .toList();
    return new TopicStatistics(
        sums,
        logAuxiliary + other.logAuxiliary,
        logLabels + other.logLabels,
        crowded || other.crowded);
  }

  Topic topic(int label) {
    return label < topics.size() ? topics.get(label) : Topic.EMPTY;
  }

  List<Topic> select(int[] labels) {
    return Arrays.stream(labels).mapToObj(topics::get).toList();
  }

  /** The labels in use. */
  int[] occupied() {
    return Indices.where(topics.size(), label -> topics.get(label).tables > 0);
  }

  /** By label, its place among the given ones. */
  int[] places(int[] labels) {
    int[] places = new int[topics.size()];
    for (int place = 0; place < labels.length; place++) {
      places[labels[place]] = place;
    }
    return places;
  }

  /** The log probability of the words and their labels, given α and β. */
  double logJoint(TopicPrior prior) {
    return logLabels
        + topics.stream()
            .mapToDouble(topic -> topic.words.logMarginal(prior.eta(), prior.words()))
            .sum();
  }
}
