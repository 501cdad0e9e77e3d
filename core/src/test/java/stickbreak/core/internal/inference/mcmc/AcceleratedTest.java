package stickbreak.core.internal.inference.mcmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.StudentFamily;
import stickbreak.core.internal.bayes.family.product.LogisticNormalFamily;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * Holds the accelerated sampler to enumeration, with marginals from many draws of the prior. Give
 * -Drounds for a closer check.
 */
@Execution(ExecutionMode.CONCURRENT)
class AcceleratedTest {
  private static final double TOLERANCE = 0.035;
  private static final int PRIOR_DRAWS = 400_000;

  private static final Enumeration.Likelihood STUDENT =
      likelihood(
          "student-t",
          new StudentFamily(new GaussianFamily(2, 0.4, 4, new double[] {0.5, 0, 0, 0.5}), 2),
          new double[][] {{-2, -1}, {-1, -1.25}, {0.5, Double.NaN}, {1, 0.75}, {4, -2}},
          AcceleratedTest::studentPrior);

  private static final double[] SHARES = {0.5, 0.3, 0.2};

  private static final Enumeration.Likelihood LOGISTIC =
      likelihood(
          "logistic-normal",
          new LogisticNormalFamily(SHARES, 2),
          new double[][] {{0, 4}, {0, 3, 1, 1}, {1, 3}, {1, 1, 2, 2}, {0, 1, 2, 4}},
          AcceleratedTest::logisticPrior);

  /** Precision AAᵀ/2 ~ Wishart(4, I/2) by Bartlett; the t has 2 degrees of freedom. */
  private static ToDoubleFunction<double[]> studentPrior(Rng rng) {
    double a = Math.sqrt(rng.gamma(2));
    double b = rng.normal() / Math.sqrt(2);
    double c = Math.sqrt(rng.gamma(1.5));
    double y = rng.normal() / Math.sqrt(0.4) / c;
    double x = (rng.normal() / Math.sqrt(0.4) - b * y) / a;
    return row -> {
      if (Double.isNaN(row[1])) {
        double variance = (b * b + c * c) / (a * a * c * c);
        return Math.pow(2 + Math.pow(row[0] - x, 2) / variance, -1.5) / Math.sqrt(variance);
      }
      double q = Math.pow(a * (row[0] - x) + b * (row[1] - y), 2) + Math.pow(c * (row[1] - y), 2);
      return a * c / (2 * Math.PI) / Math.pow(1 + q / 2, 2);
    };
  }

  private static ToDoubleFunction<double[]> logisticPrior(Rng rng) {
    double[] odds =
        Arrays.stream(SHARES).map(share -> share * Math.exp(Math.sqrt(2) * rng.normal())).toArray();
    double total = odds[0] + odds[1] + odds[2];
    return row -> {
      double chance = 1;
      for (int at = 0; at < row.length; at += 2) {
        chance *= Math.pow(odds[(int) row[at]] / total, row[at + 1]);
      }
      return chance;
    };
  }

  /** Averages the likelihood of every subset of the rows, named by its bits, over the prior. */
  private static Enumeration.Likelihood likelihood(
      String name,
      Family family,
      double[][] rows,
      Function<Rng, ToDoubleFunction<double[]>> prior) {
    Rng rng = new Rng(1);
    double[] marginals = new double[1 << rows.length];
    double[] products = new double[marginals.length];
    products[0] = 1;
    for (int draw = 0; draw < PRIOR_DRAWS; draw++) {
      ToDoubleFunction<double[]> density = prior.apply(rng);
      for (int row = 0; row < rows.length; row++) {
        double own = density.applyAsDouble(rows[row]);
        for (int earlier = 0; earlier < 1 << row; earlier++) {
          products[earlier + (1 << row)] = products[earlier] * own;
        }
      }
      Vectors.add(marginals, 1.0 / PRIOR_DRAWS, products);
    }
    return new Enumeration.Likelihood(
        name,
        family,
        rows,
        group ->
            Math.log(
                marginals[
                    group.stream().mapToInt(row -> 1 << Arrays.asList(rows).indexOf(row)).sum()]));
  }

  private static double totalVariation(
      Sampler sampler,
      Enumeration.Likelihood family,
      Enumeration.Prior prior,
      int shards,
      int rounds) {
    Chains chains =
        new RoundChains(
            new DriverEngine(family.shards(shards)),
            new Target(family.family(), prior.prior(), family.rows().length),
            sampler,
            Concentration.fixed(prior.concentration()),
            List.of(InitialLabels.random(1)),
            7);
    double variation =
        Enumeration.totalVariation(
            chains, rounds, Enumeration.posterior(family, prior.logProbability()));
    System.out.printf(
        "total variation %.4f: %s, %s, %d shards%n", variation, family, prior, shards);
    return variation;
  }

  static List<Arguments> cases() {
    return List.of(
        Arguments.of(STUDENT, Enumeration.FINITE, 1),
        Arguments.of(STUDENT, Enumeration.PITMAN_YOR, 2),
        Arguments.of(STUDENT, Enumeration.DIRICHLET, 3),
        Arguments.of(LOGISTIC, Enumeration.PITMAN_YOR, 1),
        Arguments.of(LOGISTIC, Enumeration.DIRICHLET, 2),
        Arguments.of(LOGISTIC, Enumeration.FINITE, 3));
  }

  @ParameterizedTest(name = "{0}, {1}, {2} shards")
  @MethodSource("cases")
  void partitionsMatchEnumeration(
      Enumeration.Likelihood family, Enumeration.Prior prior, int shards) {
    assertThat(
            totalVariation(
                new AcceleratedSampler(),
                family,
                prior,
                shards,
                Integer.getInteger("rounds", 25_000 * shards)))
        .isLessThan(TOLERANCE);
  }

  /** As printed, every occupied component is shared and no row is held back. */
  @Test
  void roundsWithoutAnchorsFailTheTest() {
    Sampler broken =
        (target, chain, keys, rng) -> {
          AcceleratedSampler.ShardSweep all =
              new AcceleratedSampler().plan(target, chain, keys, rng, RowUniforms.NONE);
          return new AcceleratedSampler.ShardSweep(
              all.family(),
              all.parameters(),
              all.shared(),
              all.sizes(),
              all.discount(),
              all.mass(),
              all.uniforms(),
              0,
              all.key());
        };
    assertThat(totalVariation(broken, LOGISTIC, Enumeration.DIRICHLET, 2, 10_000))
        .isGreaterThan(3 * TOLERANCE);
  }
}
