package stickbreak.core.internal.latent.topics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * One pass of greedy deletions, merges and splits over a sample's topics. It is no Markov chain
 * move.
 */
final class Regrouping {
  private static final int MERGE_SWEEPS = 2;
  private static final int SPLIT_SWEEPS = 12;
  private static final int PARTNERS = 2;
  private static final int RECIPIENTS = 10;
  private static final int BLEND_TURNS = 10;

  /** In nats for each token: a light topic that is nearer to a blend of heavy ones is deleted. */
  private static final double REDUNDANT = 0.7;

  /** So is one with a smaller share of the tokens than this. */
  private static final double NEGLIGIBLE = 0.0005;

  /** Topics to merge, or with {@code second} below 0 one to split. */
  private record Trial(int first, int second, int[] tokens, TopicPair pair, double logOdds) {}

  private final Documents sample;
  private final int[] labels;
  private final TopicPrior prior;
  private final List<TopicStatistics.Topic> topics;
  private final double[] weights;
  private final Buckets members;
  private final int[] documentOf;

  Regrouping(
      Documents sample,
      int[] labels,
      TopicPrior prior,
      List<TopicStatistics.Topic> topics,
      CorpusWeights beta) {
    this.sample = sample;
    this.labels = labels;
    this.prior = prior;
    this.topics = topics;
    weights = Arrays.copyOf(beta.weights(), 2 * topics.size());
    members = Buckets.of(labels, topics.size());
    documentOf = new int[labels.length];
    for (int document = 0; document < sample.size(); document++) {
      Arrays.fill(documentOf, sample.starts()[document], sample.starts()[document + 1], document);
    }
  }

  /** Changes the labels in place, and returns αβ by label. Each topic takes part in one move. */
  double[] run(long key, boolean deletes) {
    BitSet moved = deletes ? deleteRedundant(new Rng(key)) : new BitSet();
    List<Trial> merges =
        Parallel.flatMap(
                topics.size(),
                topic ->
                    moved.get(topic)
                        ? List.<Trial>of()
                        : tryMerges(topic, new Rng(Keys.child(key, topic))))
            .stream()
            .sorted(Comparator.comparingDouble(Trial::logOdds))
            .toList();
    int[] mergedInto = Indices.all(topics.size());
    for (Trial merge : merges) {
      if (!moved.get(merge.first) && !moved.get(merge.second)) {
        moved.set(merge.first);
        moved.set(merge.second);
        mergedInto[merge.second] = merge.first;
        weights[merge.first] += weights[merge.second];
      }
    }
    Arrays.setAll(labels, token -> mergedInto[labels[token]]);
    int[] unmoved = Indices.where(topics.size(), topic -> !moved.get(topic));
    int next = topics.size();
    for (Trial split :
        Parallel.map(unmoved.length, at -> trySplit(unmoved[at], new Rng(Keys.child(~key, at))))) {
      if (split.logOdds > 0 && next < prior.mostTopics()) {
        for (int at = 0; at < split.tokens.length; at++) {
          labels[split.tokens[at]] = split.pair.side(at) == 0 ? split.first : next;
        }
        weights[split.first] /= 2;
        weights[next++] = weights[split.first];
      }
    }
    return Arrays.stream(weights, 0, next).map(weight -> prior.alpha() * weight).toArray();
  }

  /**
   * Allocates the tokens of redundant topics to heavy ones, and returns the topics that are gone.
   */
  private BitSet deleteRedundant(Rng rng) {
    // Half the size of the average token's topic.
    double light =
        IntStream.range(0, topics.size())
                .mapToDouble(topic -> (double) size(topic) * size(topic))
                .sum()
            / labels.length
            / 2;
    BitSet gone = new BitSet();
    for (int topic = 0; topic < topics.size(); topic++) {
      if (size(topic) < light) {
        double[] likeness = likeness(topic);
        int[] recipients =
            Arrays.stream(Vectors.order(topics.size(), other -> -likeness[other]))
                .filter(other -> size(other) >= light)
                .limit(RECIPIENTS)
                .toArray();
        gone.set(topic, reassign(topic, recipients, rng));
      }
    }
    return gone;
  }

  /**
   * Fits a blend of the recipients to the topic's words by EM, and if it is near allocates by it.
   */
  private boolean reassign(int topic, int[] recipients, Rng rng) {
    WordCounts own = topics.get(topic).words();
    double[][] terms =
        Arrays.stream(own.words())
            .mapToObj(
                word ->
                    Arrays.stream(recipients)
                        .mapToDouble(recipient -> probability(word, recipient))
                        .toArray())
            .toArray(double[][]::new);
    double[] blend = new double[recipients.length];
    Arrays.fill(blend, 1.0 / recipients.length);
    double divergence = 0;
    for (int turn = 0; turn < BLEND_TURNS; turn++) {
      double[] next = new double[recipients.length];
      divergence = 0;
      for (int at = 0; at < terms.length; at++) {
        double total = 0;
        for (int recipient = 0; recipient < recipients.length; recipient++) {
          total += blend[recipient] * terms[at][recipient];
        }
        double share = (double) own.counts()[at] / size(topic);
        divergence += share * Logs.log(share / total);
        for (int recipient = 0; recipient < recipients.length; recipient++) {
          next[recipient] += share * blend[recipient] * terms[at][recipient] / total;
        }
      }
      blend = next;
    }
    if (divergence > REDUNDANT && size(topic) > NEGLIGIBLE * labels.length) {
      return false;
    }
    double[] chances = new double[recipients.length];
    for (int token : members.of(topic)) {
      double[] term = terms[Arrays.binarySearch(own.words(), sample.words()[token])];
      for (int recipient = 0; recipient < recipients.length; recipient++) {
        chances[recipient] = blend[recipient] * term[recipient];
      }
      labels[token] = recipients[rng.pick(chances, recipients.length)];
    }
    return true;
  }

  private double probability(int word, int topic) {
    WordCounts counts = topics.get(topic).words();
    int at = Arrays.binarySearch(counts.words(), word);
    return (prior.eta() + (at < 0 ? 0 : counts.counts()[at]))
        / (prior.eta() * prior.words() + size(topic));
  }

  /** The merges worth making with the larger topics whose words are most alike. */
  private List<Trial> tryMerges(int topic, Rng rng) {
    double[] likeness = likeness(topic);
    List<Trial> trials = new ArrayList<>();
    for (int turn = 0; turn < PARTNERS; turn++) {
      int partner = Weights.largest(likeness);
      if (likeness[partner] == 0) {
        break;
      }
      likeness[partner] = 0;
      int[] tokens = Indices.concat(members.of(partner), members.of(topic));
      TopicPair pair = pair(tokens, weights[topic] + weights[partner]);
      for (int at = 0; at < tokens.length; at++) {
        pair.allocate(at, labels[tokens[at]] == topic ? 1 : 0);
      }
      double logOdds = refined(pair, MERGE_SWEEPS, rng);
      if (logOdds < 0) {
        trials.add(new Trial(partner, topic, tokens, pair, logOdds));
      }
    }
    return trials;
  }

  /** By larger topic, a multiple of the Bhattacharyya coefficient of its words and this one's. */
  private double[] likeness(int topic) {
    double[] mine = new double[prior.words()];
    WordCounts own = topics.get(topic).words();
    for (int at = 0; at < own.words().length; at++) {
      mine[own.words()[at]] = (double) own.counts()[at] / size(topic);
    }
    double[] likeness = new double[topics.size()];
    for (int other = 0; other < likeness.length; other++) {
      if (size(other) > size(topic) || (size(other) == size(topic) && other < topic)) {
        WordCounts theirs = topics.get(other).words();
        for (int at = 0; at < theirs.words().length; at++) {
          likeness[other] +=
              Math.sqrt(mine[theirs.words()[at]] * theirs.counts()[at] / size(other));
        }
      }
    }
    return likeness;
  }

  private int size(int topic) {
    return members.starts()[topic + 1] - members.starts()[topic];
  }

  private Trial trySplit(int topic, Rng rng) {
    int[] tokens = members.of(topic);
    TopicPair pair = pair(tokens, weights[topic]);
    pair.allocateInTurn(rng);
    return new Trial(topic, -1, tokens, pair, refined(pair, SPLIT_SWEEPS, rng));
  }

  private TopicPair pair(int[] tokens, double weight) {
    return new TopicPair(
        Arrays.stream(tokens).map(token -> documentOf[token]).toArray(),
        Arrays.stream(tokens).map(token -> sample.words()[token]).toArray(),
        prior,
        prior.alpha() * weight);
  }

  private static double refined(TopicPair pair, int sweeps, Rng rng) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      pair.refine(rng);
    }
    return pair.logOdds();
  }
}
