package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The slice sampler of Ge, Chen, Wan and Ghahramani (2015, Algorithm 2). It is exact below the
 * limit on topics. Each document draws its shares, each token a level under its topic's share, and
 * then a topic among those that reach the level.
 *
 * @param shared every topic in use
 * @param key of the sticks and topics beyond them, which every shard draws alike when it needs them
 */
record SliceSweep(TopicPrior prior, CorpusWeights beta, SharedTopics shared, long key)
    implements TopicSweep {
  @Override
  public Result run(int shard, Documents documents, int[] labels, Rng rng) {
    Slicer slicer = new Slicer(rng);
    for (int document = 0; document < documents.size(); document++) {
      slicer.relabel(
          documents.words(),
          labels,
          documents.starts()[document],
          documents.starts()[document + 1]);
    }
    return new Result(Arrays.copyOf(slicer.masses, slicer.known), slicer.crowded);
  }

  private final class Slicer {
    private final Rng rng;
    private final Rng stickRng = new Rng(key);
    private final int room = Math.max(shared.size(), prior.mostTopics());
    private final Map<Integer, float[]> newTopics = new HashMap<>();
    private int known = shared.size();
    private boolean crowded;

    /** αβ by topic, and αβ* for what follows it. */
    private final double[] masses = new double[room];

    private final double[] massesAfter = new double[room];

    private final double[] shares = new double[room];

    Slicer(Rng rng) {
      this.rng = rng;
      for (int topic = 0; topic < known; topic++) {
        masses[topic] = prior.alpha() * beta.weights()[topic];
      }
      massesAfter[known - 1] = prior.alpha() * beta.rest();
    }

    void relabel(int[] words, int[] labels, int from, int to) {
      // Shares stay unnormalised, since levels scale with them.
      System.arraycopy(masses, 0, shares, 0, shared.size());
      for (int token = from; token < to; token++) {
        shares[labels[token]]++;
      }
      for (int topic = 0; topic < shared.size(); topic++) {
        shares[topic] = Logs.exp(rng.logGamma(shares[topic]));
      }
      double[] levels = new double[to - from];
      Arrays.setAll(levels, token -> rng.uniform() * shares[labels[from + token]]);
      double lowest = Arrays.stream(levels).min().orElseThrow();
      int[] reached =
          IntStream.range(0, extend(lowest))
              .filter(topic -> shares[topic] >= lowest)
              .boxed()
              .sorted(Comparator.comparingDouble(topic -> -shares[topic]))
              .mapToInt(Integer::intValue)
              .toArray();
      double[] weights = new double[reached.length];
      for (int token = from; token < to; token++) {
        int count = 0;
        for (; count < reached.length && shares[reached[count]] >= levels[token - from]; count++) {
          weights[count] = probability(words[token], reached[count]);
        }
        int picked = rng.pick(weights, count);
        labels[token] = picked < 0 ? labels[token] : reached[picked];
      }
    }

    /** Breaks the document's remaining share until it is under the level; returns the topics. */
    private int extend(double level) {
      int topic = shared.size();
      for (double rest = rng.gamma(massesAfter[topic - 1]);
          rest >= level && massesAfter[topic - 1] > 0;
          topic++) {
        if (topic == room) {
          crowded = true;
          break;
        }
        if (topic == known) {
          masses[topic] = massesAfter[topic - 1] * CorpusWeights.nextShare(prior.gamma(), stickRng);
          massesAfter[topic] = massesAfter[topic - 1] - masses[topic];
          known++;
        }
        shares[topic] = rest * Logs.exp(TopicPrior.logBeta(masses[topic], massesAfter[topic], rng));
        rest -= shares[topic];
      }
      return topic;
    }

    private double probability(int word, int topic) {
      return topic < shared.size()
          ? shared.probability(word, topic)
          : newTopics.computeIfAbsent(topic, this::drawTopic)[word];
    }

    private float[] drawTopic(int topic) {
      return prior.drawTopic(WordCounts.NONE, new Rng(Keys.child(~key, topic)));
    }
  }
}
