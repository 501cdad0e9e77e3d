package stickbreak.core.internal.bayes.family.product;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Multinomial word counts, with chances ~ Dirichlet(strength × shares). Densities are those of one
 * sequence of the words: the multinomial coefficient is the same in every component.
 */
public record Multinomial(double strength, double[] shares) implements Serializable {
  /** Nearly all of one occurrence: see {@link #expected}. */
  private static final double DISCOUNT = 0.9;

  private static final int PLACE_COLUMNS = 256;

  /** A log density of a row's words. Either method may give −∞ once it falls below the floor. */
  interface LogDensity extends Serializable {
    /** Of the pairs of word and count from this place in the row on. */
    double of(double[] row, int from, double floor);

    double of(Entries rows, int row, double floor);
  }

  /** {@code logTotal} is log Σ e^η where they come from logits η, and else 0. */
  record Chances(float[] logs, double logTotal) implements LogDensity {
    static Chances softmax(double[] logits) {
      double logTotal = Weights.normaliseLogs(logits.clone(), logits.length);
      return new Chances(Vectors.floats(logits.length, word -> logits[word] - logTotal), logTotal);
    }

    @Override
    public double of(double[] row, int from, double floor) {
      double sum = 0;
      for (int at = from; at < row.length && sum >= floor; at += 2) {
        sum += row[at + 1] * logs[(int) row[at]];
      }
      return sum >= floor ? sum : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double of(Entries rows, int row, double floor) {
      double sum = 0;
      for (int at = rows.start(row), end = rows.start(row + 1); at < end && sum >= floor; at++) {
        sum += (double) rows.values()[at] * logs[rows.keys()[at]];
      }
      return sum >= floor ? sum : Double.NEGATIVE_INFINITY;
    }
  }

  /** Pólya's urn. With {@code own} 1, a row's words are first taken out of the counts. */
  private record Urn(Multinomial prior, Counts counts, double total, int own)
      implements LogDensity {
    @Override
    public double of(double[] row, int from, double floor) {
      double length = 0;
      for (int at = from; at < row.length; at += 2) {
        length += row[at + 1];
      }
      double held = prior.strength + Math.max(0, total - own * length);
      double sum = 0;
      double product = 1;
      for (int at = from; at < row.length; at += 2) {
        int word = (int) row[at];
        double count = row[at + 1];
        double shape = prior.shape(word, counts.get(word) - own * count);
        if (count == 1) {
          // Most words come once, and a product of many needs only one logarithm.
          product *= shape / held;
          held++;
        } else {
          sum += Logs.rising(shape, count) - Logs.rising(held, count);
          held += count;
        }
        if (product < 1e-30) {
          sum += Logs.log(product);
          product = 1;
          if (sum < floor) {
            return Double.NEGATIVE_INFINITY;
          }
        }
      }
      return sum + Logs.log(product);
    }

    @Override
    public double of(Entries rows, int row, double floor) {
      return of(rows.pairs(row, 0), 0, floor);
    }
  }

  private double shape(int word, double count) {
    return strength * shares[word] + Math.max(0, count);
  }

  double logMarginal(Counts counts) {
    double sum = -Logs.rising(strength, Math.max(0, counts.total()));
    for (int at = 0; at < counts.words().length; at++) {
      sum += Logs.rising(strength * shares[counts.words()[at]], Math.max(0, counts.values()[at]));
    }
    return sum;
  }

  LogDensity draw(Counts counts, Rng rng) {
    double[] logs = new double[shares.length];
    for (int word = 0, at = 0; word < logs.length; word++) {
      boolean seen = at < counts.words().length && counts.words()[at] == word;
      logs[word] = rng.logGamma(shape(word, seen ? counts.values()[at++] : 0));
    }
    return new Chances(Chances.softmax(logs).logs, 0);
  }

  /**
   * Chances by absolute discounting. Under E[log] a row's own rare words would hold it in its
   * component for ever; this nearly leaves them out.
   *
   * @param logShares the logarithms of {@link #shares}
   */
  LogDensity expected(Counts counts, float[] logShares) {
    double freed = strength;
    for (double count : counts.values()) {
      freed += Math.min(count, DISCOUNT);
    }
    double total = strength + counts.total();
    float unseen = (float) Logs.log(freed / total);
    float[] logs = new float[shares.length];
    for (int word = 0; word < logs.length; word++) {
      logs[word] = logShares[word] + unseen;
    }
    for (int at = 0; at < counts.words().length; at++) {
      int word = counts.words()[at];
      if (counts.values()[at] > DISCOUNT) {
        logs[word] =
            (float) Logs.log((counts.values()[at] - DISCOUNT + freed * shares[word]) / total);
      }
    }
    return new Chances(logs, 0);
  }

  LogDensity predictive(Counts counts) {
    return new Urn(this, counts, counts.total(), 0);
  }

  LogDensity predictiveWithout(Counts counts) {
    return new Urn(this, counts, counts.total(), 1);
  }

  Multinomial tuned(List<Counts> components) {
    double work = 100.0 * components.stream().mapToInt(counts -> counts.words().length).sum();
    return new Multinomial(
        EvidenceAscent.maximise(
            strength,
            1,
            100.0 * shares.length,
            next ->
                Parallel.map(
                        components.size(),
                        work,
                        k -> new Multinomial(next, shares).logMarginal(components.get(k)))
                    .stream()
                    .reduce(0.0, Double::sum)),
        shares);
  }

  /** The roots of the words' shares, hashed with random signs into a few columns. */
  static double[] place(Counts counts) {
    double[] place = new double[PLACE_COLUMNS];
    double total = counts.total();
    for (int at = 0; at < counts.words().length; at++) {
      long hash = Keys.child(0, counts.words()[at]);
      place[(int) hash & (PLACE_COLUMNS - 1)] +=
          Long.signum(hash) * Math.sqrt(Math.max(0, counts.values()[at] / total));
    }
    return place;
  }
}
