package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Some tokens allocated between two topics, to weigh against keeping them in one. For one thread.
 */
final class TopicPair {
  private final TopicPrior prior;
  private final double mass;
  private final int[] sides;

  /** By token, twice its document's or word's place among those of the pair. */
  private final int[] documents;

  private final int[] words;

  /** By twice such a place, plus the side. */
  private final int[] documentCounts;

  private final int[] wordCounts;

  private final int[] sizes = new int[2];

  /**
   * A pair whose tokens are not allocated yet.
   *
   * @param mass αβ of both topics together
   */
  TopicPair(int[] documents, int[] words, TopicPrior prior, double mass) {
    this.prior = prior;
    this.mass = mass;
    this.documents = documents;
    this.words = words;
    documentCounts = new int[renumber(documents)];
    wordCounts = new int[renumber(words)];
    sides = new int[words.length];
  }

  /** Replaces values by 0, 2, 4 and so on; returns the next such number. */
  private static int renumber(int[] values) {
    int[] ends = new int[Arrays.stream(values).max().orElse(0) + 1];
    int end = 0;
    for (int at = 0; at < values.length; at++) {
      if (ends[values[at]] == 0) {
        end += 2;
        ends[values[at]] = end;
      }
      values[at] = ends[values[at]] - 2;
    }
    return end;
  }

  int side(int token) {
    return sides[token];
  }

  void allocate(int token, int side) {
    sides[token] = side;
    count(token, 1);
  }

  /** Allocates the tokens one by one, each given those before it. */
  void allocateInTurn(Rng rng) {
    for (int token = 0; token < sides.length; token++) {
      allocate(token, rng.uniform() <= secondChance(token, 0.5) ? 1 : 0);
    }
  }

  /** A Gibbs sweep within the pair. */
  void refine(Rng rng) {
    double share = secondShare();
    for (int token = 0; token < sides.length; token++) {
      count(token, -1);
      allocate(token, rng.uniform() <= secondChance(token, share) ? 1 : 0);
    }
  }

  /**
   * An estimate of the log odds of two topics against one. There are many ways to allocate tokens
   * between two, so the tokens' conditional entropies are added to the odds of this one way.
   */
  double logOdds() {
    if (sizes[0] == 0 || sizes[1] == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double share = secondShare();
    double odds =
        Logs.log(prior.gamma())
            - apart(
                sizes,
                prior.eta() * prior.words(),
                prior.eta() * prior.words(),
                prior.eta() * prior.words())
            + apart(wordCounts, prior.eta(), prior.eta(), prior.eta())
            + apart(documentCounts, mass * (1 - share), mass * share, mass);
    for (int token = 0; token < sides.length; token++) {
      count(token, -1);
      double chance = secondChance(token, share);
      odds -= Logs.log(sides[token] == 1 ? chance : Math.max(1 - chance, 0x1p-53));
      count(token, 1);
    }
    return odds;
  }

  private static double apart(int[] counts, double first, double second, double both) {
    double sum = 0;
    for (int at = 0; at < counts.length; at += 2) {
      sum +=
          Logs.rising(first, counts[at])
              + Logs.rising(second, counts[at + 1])
              - Logs.rising(both, counts[at] + counts[at + 1]);
    }
    return sum;
  }

  private double secondShare() {
    return (sizes[1] + 1.0) / (sides.length + 2);
  }

  private double secondChance(int token, double share) {
    double smoothing = prior.eta() * prior.words();
    double first =
        (documentCounts[documents[token]] + mass * (1 - share))
            * (wordCounts[words[token]] + prior.eta())
            * (sizes[1] + smoothing);
    double second =
        (documentCounts[documents[token] + 1] + mass * share)
            * (wordCounts[words[token] + 1] + prior.eta())
            * (sizes[0] + smoothing);
    return second / (first + second);
  }

  private void count(int token, int change) {
    documentCounts[documents[token] + sides[token]] += change;
    wordCounts[words[token] + sides[token]] += change;
    sizes[sides[token]] += change;
  }
}
