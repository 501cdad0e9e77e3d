package stickbreak.core.internal.bayes.family.product;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.AugmentedFamily;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.bayes.family.Counts;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Multinomial word counts with chances e^η / Σ e^η, for independent normal logits η. The auxiliary
 * exposure of N words is t ~ Gamma(N, rate Σ e^η); given it, the logits are independent again.
 * Exposures add as counts do, so the sums are n and t. Where no parameter is given, t is N.
 */
public record LogisticNormalFamily(double[] shares, double variance) implements AugmentedFamily {

  /** Where the search for the variance starts, and its value with no search. */
  private static final double FIRST_VARIANCE = 1;

  private static final double LEAST_VARIANCE = 1e-3;
  private static final double MOST_VARIANCE = 16;

  /** The prior about a multinomial's shares that gives its components the highest evidence. */
  public static PriorFit learn(ProductFamily multinomial, List<Statistics> components) {
    double[] shares = Objects.requireNonNull(multinomial.words()).shares();
    double variance =
        components.isEmpty()
            ? FIRST_VARIANCE
            : EvidenceAscent.maximise(
                FIRST_VARIANCE,
                LEAST_VARIANCE,
                MOST_VARIANCE,
                next -> new LogisticNormalFamily(shares, next).logEvidence(components));
    return new PriorFit.Fixed(
        new LogisticNormalFamily(shares, variance),
        components.isEmpty()
            ? Map.of()
            : new TreeMap<>(Map.of("chosen_by", "evidence", "logit_variance", variance)));
  }

  private double logEvidence(List<Statistics> components) {
    return Parallel.map(
            components.size(),
            k -> posterior(unexposed(1, components.get(k).words())).logMarginal())
        .stream()
        .reduce(0.0, Double::sum);
  }

  /** It follows from E[e^η] = shares. */
  double priorMean(int word) {
    return Logs.log(shares[word]) - variance / 2;
  }

  @Override
  public int columns() {
    return 0;
  }

  @Override
  public double algebra() {
    return 400.0 * shares.length;
  }

  private static Statistics statistics(double count, double exposure, Counts words) {
    return new Statistics(count, new double[] {count, exposure}, words);
  }

  private static Statistics unexposed(double count, Counts words) {
    return statistics(count, words.total(), words);
  }

  static double exposure(Statistics statistics) {
    return statistics.sums()[1];
  }

  @Override
  public Statistics empty() {
    return unexposed(0, Counts.NONE);
  }

  @Override
  public Statistics of(double[] row) {
    return unexposed(1, Counts.of(row, 0));
  }

  @Override
  public Statistics sum(Rows rows, int[] picked, float @Nullable [] factors) {
    double count = 0;
    for (int index = 0; index < picked.length; index++) {
      count += factors == null ? 1 : factors[index];
    }
    return unexposed(count, Counts.of(rows.words(), picked, factors, shares.length));
  }

  /** A start gives chances of another family, which stand for logits with Σ e^η = 1. */
  @Override
  public Statistics augment(Density parameter, Rows rows, int[] picked, Rng rng) {
    Counts words = Counts.of(rows.words(), picked, null, shares.length);
    double logTotal =
        parameter instanceof ProductDensity product
                && product.words() instanceof Multinomial.Chances chances
            ? chances.logTotal()
            : 0;
    return statistics(
        picked.length,
        words.total() > 0 ? Logs.exp(rng.logGamma(words.total()) - logTotal) : 0,
        words);
  }

  @Override
  public Posterior posterior(Statistics statistics) {
    return new LogisticNormalPosterior(this, statistics);
  }

  /** Words have no means or covariances to list. */
  @Override
  public ColumnMoments describe(Statistics statistics) {
    return new MeanCovariance(statistics.count(), new double[0], new double[0]);
  }

  @Override
  public List<StoredPrior> stored() {
    return List.of(StoredPrior.of("logistic-normal", shares(), variance()));
  }
}
