package stickbreak.core.internal.bayes.family.product;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The logits given the counts and the exposure. Threads that race for a cached value compute equal
 * ones.
 */
final class LogisticNormalPosterior implements Posterior {
  private final LogisticNormalFamily family;
  private final Statistics statistics;
  private volatile @Nullable Density predictive;
  private volatile double @Nullable [] place;

  LogisticNormalPosterior(LogisticNormalFamily family, Statistics statistics) {
    this.family = family;
    this.statistics = statistics;
  }

  private double[] eachWord(ToDoubleFunction<Logit> value) {
    Counts counts = statistics.words();
    double[] values = new double[family.shares().length];
    for (int word = 0, at = 0; word < values.length; word++) {
      boolean seen = at < counts.words().length && counts.words()[at] == word;
      values[word] =
          value.applyAsDouble(
              new Logit(
                  seen ? counts.values()[at++] : 0,
                  LogisticNormalFamily.exposure(statistics),
                  family.priorMean(word),
                  family.variance()));
    }
    return values;
  }

  private static Density softmax(double[] logits) {
    return new ProductDensity(null, 0, new Cell.LogDensity[0], Multinomial.Chances.softmax(logits));
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  /** Laplace's approximation of the log density of the words and of log t. */
  @Override
  public double logMarginal() {
    double length = statistics.words().total();
    double exposure = LogisticNormalFamily.exposure(statistics);
    return Vectors.sum(eachWord(Logit::logEvidence))
        + (length > 0 && exposure > 0 ? length * Logs.log(exposure) - LogGamma.value(length) : 0);
  }

  /**
   * The logits' common level changes no chance, and given t it could hardly move. So t is dropped,
   * and the level is drawn again from its prior.
   */
  @Override
  public Density draw(Rng rng) {
    double[] logits = eachWord(logit -> logit.draw(rng));
    double level = 0;
    for (int word = 0; word < logits.length; word++) {
      level += (logits[word] - family.priorMean(word)) / logits.length;
    }
    double shift = Math.sqrt(family.variance() / logits.length) * rng.normal() - level;
    Arrays.setAll(logits, word -> logits[word] + shift);
    return softmax(logits);
  }

  @Override
  public Density expected() {
    return predictive();
  }

  /** The multinomial with chances in proportion to E[e^η]. */
  @Override
  public Density predictive() {
    Density known = predictive;
    if (known == null) {
      known = softmax(eachWord(Logit::logExpectation));
      predictive = known;
    }
    return known;
  }

  @Override
  public double logPredictive(double[] row, double floor) {
    return predictive().logObserved(row, floor);
  }

  @Override
  public double logPredictiveWithout(double[] row) {
    throw new UnsupportedOperationException("A logistic-normal component cannot be collapsed.");
  }

  @Override
  public double[] mean() {
    double[] known = place;
    if (known == null) {
      known = Multinomial.place(statistics.words());
      place = known;
    }
    return known;
  }
}
