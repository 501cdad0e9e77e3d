package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;

/**
 * Finds a chain's start, and η, on a sample: collapsed Gibbs sampling from many random topics, with
 * deletions, merges and splits between its sweeps. It is our own, and approximate.
 */
final class TopicSearch {
  private static final int FIRST_TOPICS = 300;
  private static final int TOKENS_FOR_A_FIRST_TOPIC = 200;

  /** High, so that topics form pure. Under a low α each takes in words of the others. */
  private static final double FIRST_ALPHA = 50;

  private static final double FIRST_GAMMA = 5;
  private static final double FIRST_ETA = 0.05;
  private static final double LEAST_ETA = 0.001;
  static final double MOST_ETA = 1;
  private static final int SWEEPS_IN_STEP = 3;
  private static final int STEPS = 40;
  private static final int SETTLING_STEPS = 10;
  private static final int STEPS_BETWEEN_MOVES = 5;

  private final Documents sample;
  private final Rng rng;
  private final int[] labels;
  private TopicPrior prior;

  /** A search in which the given concentrations stay fixed. */
  TopicSearch(
      Documents sample, int words, Optional<Double> alpha, Optional<Double> gamma, long key) {
    this.sample = sample;
    rng = new Rng(key);
    labels = new int[sample.tokens()];
    prior = new TopicPrior(alpha.orElse(FIRST_ALPHA), gamma.orElse(FIRST_GAMMA), FIRST_ETA, words);
  }

  TopicChain.State run(TopicPrior.Learning learning, FitListener listener) {
    double[] masses =
        new double
            [Math.min(
                Math.min(FIRST_TOPICS, Math.min(prior.words(), prior.mostTopics())),
                1 + labels.length / TOKENS_FOR_A_FIRST_TOPIC)];
    Arrays.fill(masses, prior.alpha() / masses.length);
    Arrays.setAll(labels, token -> rng.below(masses.length));
    TopicStatistics statistics = statistics(new TopicSweep.Result(masses, false));
    for (int step = 1; step <= STEPS; step++) {
      int[] occupied = statistics.occupied();
      int[] places = statistics.places(occupied);
      Arrays.setAll(labels, token -> places[labels[token]]);
      List<TopicStatistics.Topic> topics = statistics.select(occupied);
      // Priors fitted to random labels would keep them random.
      if (step > SETTLING_STEPS) {
        prior = prior.redrawn(statistics, learning, rng);
        prior = new TopicPrior(prior.alpha(), prior.gamma(), betterEta(topics), prior.words());
      }
      CorpusWeights beta = CorpusWeights.draw(topics, prior.gamma(), rng);
      if (step > SETTLING_STEPS && step < STEPS && step % STEPS_BETWEEN_MOVES == 0) {

        double[] regrouped =
            new Regrouping(sample, labels, prior, topics, beta).run(rng.key(), step > STEPS / 2);
        statistics = statistics(new TopicSweep.Result(regrouped, false));
      } else {

        statistics =
            statistics(
                HybridSweep.collapsed(prior, beta, SWEEPS_IN_STEP).run(0, sample, labels, rng));
      }
      listener.progress("search", step, STEPS, topics.size());
    }
    return TopicChain.State.start(prior, statistics);
  }

  private TopicStatistics statistics(TopicSweep.Result swept) {
    return TopicStatistics.of(sample, labels, swept, prior, token -> TokenUniforms.NONE, rng);
  }

  /** A step of Minka's fixed point towards the η of highest marginal likelihood. */
  private double betterEta(List<TopicStatistics.Topic> topics) {
    double byWord = 0;
    double byTopic = 0;
    for (TopicStatistics.Topic topic : topics) {
      for (long count : topic.words().counts()) {
        byWord += slope(prior.eta(), count);
      }
      byTopic += slope(prior.eta() * prior.words(), topic.words().total());
    }
    return Math.max(
        LEAST_ETA, Math.min(MOST_ETA, prior.eta() * byWord / (prior.words() * byTopic)));
  }

  /** ψ(base + count) − ψ(base): the first terms of its sum, and the midpoint rule for the rest. */
  private static double slope(double base, long count) {
    int terms = (int) Math.min(count, 4);
    double sum = count > terms ? Logs.log((base + count - 0.5) / (base + terms - 0.5)) : 0;
    for (int term = 0; term < terms; term++) {
      sum += 1 / (base + term);
    }
    return sum;
  }
}
