package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import java.util.Optional;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Indices;

/**
 * Samples pooled topics again on all documents. A group of narrow topics keeps the rare words that
 * chance dealt to its members, and a short chain of the hybrid sampler deals them afresh.
 */
final class BroadTopics {
  private static final int MOST_ROUNDS = 100;

  /** Under a higher α one broad topic gathers the common words, and leads most documents. */
  private static final double MOST_ALPHA = 0.5;

  /** So low that hardly any topic opens. */
  private static final double GAMMA = 0.001;

  private BroadTopics() {}

  /** It discards as many rounds as it keeps. The engine's tokens have no labels yet. */
  static TopicModel refit(
      TopicModel fine, int[] groups, Engine engine, Optional<Double> alpha, int rounds, long key) {
    TopicModel pooled = fine.pooled(groups);
    TopicModel.Stored start = pooled.stored();
    // The broader the topics, the less a rare word should hold a document to one of them.
    double eta = start.eta() * StrictMath.cbrt((double) fine.parts() / pooled.parts());
    TopicPrior prior =
        new TopicPrior(
            alpha.orElse(Math.min(start.alpha(), MOST_ALPHA)),
            GAMMA,
            Math.min(TopicSearch.MOST_ETA, eta),
            start.vocabulary().length);
    TopicStatistics statistics =
        new TopicStatistics(start.topics().stream().map(BroadTopics::whole).toList(), 0, 0, false);
    TopicChain chain =
        new TopicChain(
            engine,
            false,
            new TopicPrior.Learning(false, false),
            key,
            () -> TopicChain.State.start(prior, statistics));
    int kept = Math.min(rounds, MOST_ROUNDS);
    for (int round = 0; round < 2 * kept; round++) {
      chain.advance(round, round >= kept);
    }
    return chain.state().averages().model(start.columns(), pooled.vocabulary(), prior);
  }

  /** With whole counts. Its tokens stand in for its tables, which only set the first β. */
  private static TopicStatistics.Topic whole(TopicModel.Topic topic) {
    int[] seen = Indices.where(topic.words().length, at -> Math.round(topic.counts()[at]) > 0);
    WordCounts counts =
        new WordCounts(
            Arrays.stream(seen).map(at -> topic.words()[at]).toArray(),
            Arrays.stream(seen).mapToLong(at -> Math.round(topic.counts()[at])).toArray());
    return new TopicStatistics.Topic(counts, Math.max(1, counts.total()), TokenUniforms.NONE);
  }
}
