package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.NegativeBinomialCell;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.PoissonCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;

/** Five rows for each further family, with marginals that share no code with the product. */
final class OtherLikelihoods {
  private static final double GAP = Double.NaN;
  private static final double[] TWO = {0.6, 0.4};
  private static final double[] THREE = {0.2, 0.3, 0.5};

  static final List<Enumeration.Likelihood> ALL =
      List.of(
          new Enumeration.Likelihood(
              "diagonal",
              cells(new NormalCell(0.2, 4, 0.5), 2),
              new double[][] {{-2, -1}, {-1.5, GAP}, {0, 0.5}, {GAP, 0.25}, {2, -1}},
              rows -> normal(column(rows, 0)) + normal(column(rows, 1))),
          new Enumeration.Likelihood(
              "bernoulli",
              cells(new CategoricalCell(0.8, TWO), 3),
              new double[][] {{0, 0, 1}, {0, 0, 1}, {1, GAP, 1}, {1, 1, 0}, {1, 1, 0}},
              rows ->
                  IntStream.range(0, 3).mapToDouble(at -> urn(column(rows, at), 0.8, TWO)).sum()),
          new Enumeration.Likelihood(
              "categorical",
              cells(new CategoricalCell(0.8, THREE), 2),
              new double[][] {{0, 0}, {0, 0}, {1, 2}, {1, GAP}, {2, 2}},
              rows -> urn(column(rows, 0), 0.8, THREE) + urn(column(rows, 1), 0.8, THREE)),
          new Enumeration.Likelihood(
              "poisson",
              cells(new PoissonCell(1, 4), 2),
              new double[][] {{0, 3}, {1, 2}, {4, GAP}, {9, 0}, {14, 1}},
              rows -> poisson(column(rows, 0)) + poisson(column(rows, 1))),
          new Enumeration.Likelihood(
              "negative-binomial",
              cells(new NegativeBinomialCell(2, 1, 4), 2),
              new double[][] {{0, 3}, {1, 7}, {6, GAP}, {15, 0}, {40, 1}},
              rows -> negativeBinomial(column(rows, 0)) + negativeBinomial(column(rows, 1))),
          new Enumeration.Likelihood(
              "multinomial",
              new ProductFamily(null, List.of(), new Multinomial(1.5, THREE)),
              new double[][] {{0, 3}, {0, 2, 1, 1}, {1, 2, 2, 1}, {2, 4}, {1, 1, 2, 3}},
              rows -> urn(words(rows), 1.5, THREE)),
          new Enumeration.Likelihood(
              "gaussian with missing cells",
              Enumeration.GAUSSIAN.family(),
              new double[][] {{-2, -1}, {-1.5, GAP}, {0, GAP}, {0.5, 0.25}, {2, GAP}},
              OtherLikelihoods::secondSometimesMissing),
          new Enumeration.Likelihood(
              "mixed",
              new ProductFamily(
                  (GaussianFamily) Enumeration.GAUSSIAN.family(),
                  List.of(new CategoricalCell(0.8, THREE), new PoissonCell(1, 4)),
                  null),
              new double[][] {
                {-1, -1, 0, 1},
                {-1.5, GAP, 0, 2},
                {0, 0.5, GAP, 3},
                {0.5, GAP, 2, GAP},
                {1, 0, 2, 6}
              },
              rows ->
                  secondSometimesMissing(rows)
                      + urn(column(rows, 2), 0.8, THREE)
                      + poisson(column(rows, 3))));

  private OtherLikelihoods() {}

  private static Family cells(Cell cell, int count) {
    return new ProductFamily(null, Collections.nCopies(count, cell), null);
  }

  private static double[] column(List<double[]> rows, int column) {
    return rows.stream()
        .mapToDouble(row -> row[column])
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }

  private static double[] words(List<double[]> rows) {
    DoubleStream.Builder sequence = DoubleStream.builder();
    for (double[] row : rows) {
      for (int pair = 0; pair < row.length; pair += 2) {
        for (int time = 0; time < row[pair + 1]; time++) {
          sequence.add(row[pair]);
        }
      }
    }
    return sequence.build().toArray();
  }

  /**
   * p(all first cells) · p(second cells | their first cells): under this prior the two have
   * independent parameters.
   */
  private static double secondSometimesMissing(List<double[]> rows) {
    List<double[]> complete = rows.stream().filter(row -> !Double.isNaN(row[1])).toList();
    return normal(column(rows, 0))
        + Enumeration.normalInverseWishart(complete)
        - normal(column(complete, 0));
  }

  /** Student-t predictives, from κ = 0.2, ν = 4 and a scatter of 2. */
  private static double normal(double[] values) {
    double kappa = 0.2, nu = 4, mean = 0, scatter = 2, sum = 0;
    for (double value : values) {
      double squares = kappa / (kappa + 1) * (value - mean) * (value - mean);
      sum +=
          LogGamma.value((nu + 1) / 2)
              - LogGamma.value(nu / 2)
              - Math.log(Math.PI * scatter * (kappa + 1) / kappa) / 2
              - (nu + 1) / 2 * Math.log1p(squares / scatter);
      scatter += squares;
      kappa++;
      nu++;
      mean += (value - mean) / kappa;
    }
    return sum;
  }

  private static double urn(double[] values, double strength, double[] shares) {
    double[] balls = Arrays.stream(shares).map(share -> strength * share).toArray();
    double sum = 0;
    for (int drawn = 0; drawn < values.length; drawn++) {
      sum += Math.log(balls[(int) values[drawn]]++ / (strength + drawn));
    }
    return sum;
  }

  /**
   * ∫ λ^Σx · e^(−nλ) · Exponential(λ; mean 4) dλ, less the factorials that all partitions share.
   */
  private static double poisson(double[] values) {
    double total = Arrays.stream(values).sum();
    return Math.log(0.25)
        + LogGamma.value(total + 1)
        - (total + 1) * Math.log(values.length + 0.25);
  }

  /**
   * ∫ p^(2n) · (1 − p)^Σx · Beta(p; 1.5, 1) dp, less the coefficients that all partitions share.
   */
  private static double negativeBinomial(double[] values) {
    return LogBeta.value(1.5 + 2 * values.length, 1 + Arrays.stream(values).sum())
        - LogBeta.value(1.5, 1);
  }
}
