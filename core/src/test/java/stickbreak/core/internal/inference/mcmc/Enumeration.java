package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.prior.FiniteMixture;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * The posterior over all partitions of a few rows, from formulas that share no code with the
 * product.
 */
public final class Enumeration {
  /** A family as the product has it, and its log marginal worked out afresh. */
  public record Likelihood(
      String name, Family family, double[][] rows, ToDoubleFunction<List<double[]>> logMarginal) {
    public Likelihood first(int count) {
      return new Likelihood(name, family, Arrays.copyOf(rows, count), logMarginal);
    }

    @Override
    public String toString() {
      return name;
    }

    /** Row i goes to shard i mod count. */
    public List<Rows> shards(int count) {
      return TestRows.shards(rows, count, family);
    }
  }

  /** A prior as the product has it, and the log probability of a partition by its sizes. */
  public record Prior(
      String name,
      PartitionPrior prior,
      double concentration,
      ToDoubleFunction<int[]> logProbability) {
    @Override
    public String toString() {
      return name;
    }
  }

  public static final Likelihood LOCATION =
      new Likelihood(
          "location",
          new LocationFamily(0.8, new double[] {0.5}, 6),
          new double[][] {{-3.5}, {-2.25}, {0.25}, {0.75}, {3}, {4.5}},
          rows -> {
            double sum = 0;
            double mean = 0.5;
            double variance = 6;
            for (double[] row : rows) {
              double spread = variance + 0.8;
              sum -= (Math.log(2 * Math.PI * spread) + Math.pow(row[0] - mean, 2) / spread) / 2;
              mean += variance / spread * (row[0] - mean);
              variance *= 0.8 / spread;
            }
            return sum;
          });

  public static final Likelihood GAUSSIAN =
      new Likelihood(
          "gaussian",
          new GaussianFamily(2, 0.2, 5, new double[] {0.4, 0.1, 0.1, 0.3}),
          new double[][] {{-2, -1}, {-1.5, -1.25}, {0, 0.5}, {0.5, 0.25}, {2, -1}, {1.5, -2}},
          Enumeration::normalInverseWishart);

  public static final Prior DIRICHLET =
      new Prior("dp", PitmanYor.DIRICHLET, 1.3, sizes -> restaurant(sizes, 1.3, 0));
  public static final Prior PITMAN_YOR =
      new Prior("pitman-yor", new PitmanYor(0.3), 0.7, sizes -> restaurant(sizes, 0.7, 0.3));
  public static final Prior FINITE =
      new Prior("mfm", new FiniteMixture(), 3, sizes -> finiteMixture(sizes, 3));

  private Enumeration() {}

  /** A product of bivariate Student-t predictives. */
  static double normalInverseWishart(List<double[]> rows) {
    double kappa = 0.2;
    double nu = 5;
    double[] mean = {0, 0};
    double[] scale = {5 * 0.4, 5 * 0.1, 5 * 0.3};
    double sum = 0;
    for (double[] row : rows) {
      double x = row[0] - mean[0];
      double y = row[1] - mean[1];
      double shrink = kappa / (kappa + 1);
      double determinant = scale[0] * scale[2] - scale[1] * scale[1];
      double q = (scale[2] * x * x - 2 * scale[1] * x * y + scale[0] * y * y) / determinant;
      sum +=
          Math.log((nu - 1) * shrink / (2 * Math.PI * Math.sqrt(determinant)))
              - (nu + 1) / 2 * Math.log1p(shrink * q);
      scale =
          new double[] {
            scale[0] + shrink * x * x, scale[1] + shrink * x * y, scale[2] + shrink * y * y
          };
      kappa++;
      nu++;
      mean = new double[] {mean[0] + x / kappa, mean[1] + y / kappa};
    }
    return sum;
  }

  /** Seats the rows table by table. */
  private static double restaurant(int[] sizes, double concentration, double discount) {
    double probability = 1;
    int localCount = 0;
    for (int table = 0; table < sizes.length; table++) {
      for (int guest = 0; guest < sizes[table]; guest++) {
        probability *=
            Math.max(0, guest == 0 ? concentration + table * discount : guest - discount)
                / (concentration + localCount++);
      }
    }
    return Math.log(probability);
  }

  private static double finiteMixture(int[] sizes, double rate) {
    double probability = 0;
    double poisson = Math.exp(-rate);
    for (int components = 1; components < 60; components++) {
      poisson *= rate / components;
      probability += poisson * Math.exp(restaurant(sizes, components, -1));
    }
    return Math.log(probability);
  }

  /** The partition as one digit for each row, by order of first appearance. */
  public static long code(int[] labels) {
    int[] digits = new int[labels.length];
    long code = 0;
    for (int row = 0, used = 0; row < labels.length; row++) {
      int first = 0;
      while (labels[first] != labels[row]) {
        first++;
      }
      digits[row] = first == row ? ++used : digits[first];
      code = 10 * code + digits[row];
    }
    return code;
  }

  public static Map<Long, Double> posterior(
      Likelihood likelihood, ToDoubleFunction<int[]> logPrior) {
    Map<Long, Double> posterior = new HashMap<>();
    visit(
        new int[likelihood.rows.length],
        0,
        0,
        labels -> {
          Collection<List<double[]>> groups =
              IntStream.range(0, labels.length)
                  .boxed()
                  .collect(
                      Collectors.groupingBy(
                          row -> labels[row],
                          Collectors.mapping(row -> likelihood.rows[row], Collectors.toList())))
                  .values();
          posterior.put(
              code(labels),
              Math.exp(
                  logPrior.applyAsDouble(groups.stream().mapToInt(List::size).toArray())
                      + groups.stream().mapToDouble(likelihood.logMarginal).sum()));
        });
    double total = posterior.values().stream().mapToDouble(value -> value).sum();
    posterior.replaceAll((code, value) -> value / total);
    return posterior;
  }

  private static void visit(int[] labels, int row, int used, Consumer<int[]> visitor) {
    if (row == labels.length) {
      visitor.accept(labels);
      return;
    }
    for (int label = 0; label <= used; label++) {
      labels[row] = label;
      visit(labels, row + 1, Math.max(used, label + 1), visitor);
    }
  }

  /** The total variation between the chain's partitions and the posterior. */
  public static double totalVariation(Chains chains, int rounds, Map<Long, Double> posterior) {
    Map<Long, Double> gaps = new HashMap<>(posterior);
    chains.run(100, false, unused -> {});
    chains.run(
        rounds, true, draws -> gaps.merge(code(draws.get(0).labels()), -1.0 / rounds, Double::sum));
    return gaps.values().stream().mapToDouble(Math::abs).sum() / 2;
  }
}
