package stickbreak.core.internal.latent.topics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Sums over the kept rounds.
 *
 * @param topics by an id that lasts as long as the topic
 */
record TopicAverages(int rounds, double alpha, double gamma, Map<Long, Sums> topics) {
  static final TopicAverages NONE = new TopicAverages(0, 0, 0, Map.of());

  /** Topics with a smaller share of the words stay out of the model. */
  private static final double SLIGHT = 0.0002;

  /**
   * So do those of a few tokens, which come and go, unless they are a fair share of a tiny corpus.
   */
  private static final double FEW_TOKENS = 12;

  private static final double FAIR_SHARE = 0.05;

  /** Topics that share this much of their words cannot be told apart, and are one in the model. */
  private static final double ALIKE = 2.0 / 3;

  record Sums(WordCounts words, long tables) {
    Sums plus(Sums other) {
      return new Sums(words.plus(other.words), tables + other.tables);
    }
  }

  /** With one more round, whose topics have these ids by label. */
  TopicAverages plus(TopicPrior prior, TopicStatistics statistics, long[] ids) {
    Map<Long, Sums> sums = new TreeMap<>(topics);
    Set<Long> living = new HashSet<>();
    for (int label : statistics.occupied()) {
      TopicStatistics.Topic topic = statistics.topic(label);
      sums.merge(ids[label], new Sums(topic.words(), topic.tables()), Sums::plus);
      living.add(ids[label]);
    }
    // A slight topic that has closed can only get slighter.
    double least = SLIGHT * tokens(sums.values());
    sums.entrySet()
        .removeIf(
            topic -> !living.contains(topic.getKey()) && topic.getValue().words.total() < least);
    return new TopicAverages(rounds + 1, alpha + prior.alpha(), gamma + prior.gamma(), sums);
  }

  private static double tokens(Collection<Sums> topics) {
    return (double) topics.stream().mapToLong(topic -> topic.words.total()).sum();
  }

  TopicModel model(int columns, Vocabulary vocabulary, TopicPrior prior) {
    List<Sums> ranked =
        new TreeMap<>(topics)
            .values().stream()
                .sorted(Comparator.comparingLong(topic -> -topic.words.total()))
                .limit(prior.mostTopics())
                .toList();
    double all = tokens(ranked);
    double least =
        Math.min(
            Math.max(SLIGHT * all, Math.min(FEW_TOKENS * rounds, FAIR_SHARE * all)),
            (double) ranked.get(0).words.total());
    List<Sums> kept =
        pooled(ranked.stream().filter(topic -> topic.words.total() >= least).toList());
    double tokens = tokens(kept);
    double tables = (double) kept.stream().mapToLong(Sums::tables).sum();
    List<TopicModel.Topic> means = new ArrayList<>();
    for (Sums topic : kept) {
      long[] sums = topic.words.counts();
      float[] counts = Vectors.floats(sums.length, at -> sums[at] / (double) rounds);
      means.add(
          new TopicModel.Topic(
              topic.words.total() / tokens, topic.tables / tables, topic.words.words(), counts));
    }
    return new TopicModel(
        new TopicModel.Stored(columns, vocabulary.columns(), alpha / rounds, prior.eta(), means));
  }

  /** Each joins the first larger one that is like it. They stay in the order of falling size. */
  private static List<Sums> pooled(List<Sums> ranked) {
    List<Sums> pools = new ArrayList<>();
    for (Sums topic : ranked) {
      IntStream.range(0, pools.size())
          .filter(pool -> topic.words.overlap(pools.get(pool).words) >= ALIKE)
          .findFirst()
          .ifPresentOrElse(
              pool -> pools.set(pool, pools.get(pool).plus(topic)), () -> pools.add(topic));
    }
    pools.sort(Comparator.comparingLong(topic -> -topic.words.total()));
    return pools;
  }
}
