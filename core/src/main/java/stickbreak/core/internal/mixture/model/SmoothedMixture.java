package stickbreak.core.internal.mixture.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.ColumnMoments;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The mixture with its measurements blurred by a normal kernel as wide as a typical component. Its
 * density counts the rows in a neighbourhood, so a few odd rows gain nothing by lying close
 * together. Missing cells are integrated out. Threads may share one.
 */
public final class SmoothedMixture {

  private static final double RIDGE = 1e-6;

  /** A stray's squared distance exceeds its number of measurements by this much. */
  private static final double STRAY_MARGIN = 6;

  /** Bounds the numbers that are kept for all patterns of missing cells. */
  private static final double MOST_NUMBERS = 1e7;

  /**
   * The law of a surprisal, which is minus a log density.
   *
   * @param excess the mean of what it has above its least value
   */
  public record Surprisal(double least, double excess, double variance) {
    public static final Surprisal NONE = new Surprisal(0, 0, 0);

    public Surprisal plus(Surprisal other, double times) {
      return new Surprisal(
          least + times * other.least,
          excess + times * other.excess,
          variance + times * other.variance);
    }
  }

  /** A component in the observed joint columns, with L⁻¹ for its smoothed covariance L·Lᵀ. */
  private record Marginal(int[] columns, double[] whitener, double logPeak) {}

  private final Components mixture;

  /** The measurements come first, and the first of those have a joint Gaussian. */
  private final int measured;

  private final int joint;
  private final double[] logWeights;
  private final List<ColumnMoments> moments;
  private final double[][] centres;
  private final double[][] variances;
  private final double[] kernel;
  private final double[] kernelVariances;
  private final Map<BitSet, AtomicReferenceArray<@Nullable Marginal>> marginals =
      new ConcurrentHashMap<>();

  /** By component, its predictive, which is asked only for categories, counts and words. */
  private final AtomicReferenceArray<@Nullable Density> discrete;

  SmoothedMixture(Components mixture, int measured) {
    this.mixture = mixture;
    this.measured = measured;
    Family family = mixture.family();
    joint = jointColumns(family);
    moments = mixture.statistics().stream().map(family::describe).toList();
    double[] counts = mixture.statistics().stream().mapToDouble(Statistics::count).toArray();
    double[] shares = Vectors.times(counts, 1 / Vectors.sum(counts));
    logWeights = Arrays.stream(shares).map(Logs::log).toArray();
    centres = new double[size()][measured];
    variances = new double[size()][measured];
    kernel = new double[joint * joint];
    kernelVariances = new double[measured];
    for (int k = 0; k < size(); k++) {
      ColumnMoments own = moments.get(k);
      Arrays.setAll(centres[k], own::meanOf);
      Arrays.setAll(variances[k], i -> Math.max(0, own.covarianceOf(i, i)));
      Vectors.add(kernelVariances, shares[k], variances[k]);
      for (int at = 0; at < kernel.length; at++) {
        kernel[at] += shares[k] * own.covarianceOf(at / joint, at % joint);
      }
    }
    Arrays.setAll(kernelVariances, i -> kernelVariances[i] + RIDGE);
    IntStream.range(0, joint).forEach(i -> kernel[i * joint + i] = kernelVariances[i]);
    discrete = new AtomicReferenceArray<>(size());
  }

  static int jointColumns(Family family) {
    return family.columns()
        - (family instanceof ProductFamily product ? product.cells().size() : 0);
  }

  public int size() {
    return mixture.size();
  }

  /** The mean of a component's encoded measurements. */
  public double[] centre(int component) {
    return centres[component];
  }

  public double logWeight(int component) {
    return logWeights[component];
  }

  /** Roughly the multiply-adds of {@link #terms} for a row, once its pattern has been met. */
  public double work() {
    return size() * (joint * (double) joint / 2 + 4.0 * mixture.family().columns() + 50);
  }

  /** Whether an encoded row lies far outside the component. For most rows it is quick to tell. */
  boolean isStray(double[] row, int component) {
    double[] centre = centres[component];
    double[] own = variances[component];
    double excess = 0;
    for (int i = 0; i < measured; i++) {
      double gap = row[i] - centre[i];
      excess += Double.isNaN(gap) ? 0 : gap * gap / (own[i] + kernelVariances[i]) - 1;
    }
    if (excess <= STRAY_MARGIN || joint == 0) {
      return excess > STRAY_MARGIN;
    }
    // Correlated columns stray together.
    Marginal marginal = marginal(pattern(row), row, component);
    return distance(marginal, row, component) > marginal.columns.length + STRAY_MARGIN;
  }

  /** By component, the log of its weight times its density at an encoded row. */
  public double[] terms(double[] row) {
    double[] terms = measuredTerms(row);
    if (row.length > measured) {
      double[] rest = row.clone();
      Arrays.fill(rest, 0, measured, Double.NaN);
      for (int k = 0; k < terms.length; k++) {
        terms[k] += discrete(k).logObserved(rest, Double.NEGATIVE_INFINITY);
      }
    }
    return terms;
  }

  /** The same for the row's measurements alone. */
  public double[] measuredTerms(double[] row) {
    AtomicReferenceArray<@Nullable Marginal> pattern = pattern(row);
    double[] terms = logWeights.clone();
    for (int k = 0; k < terms.length; k++) {
      Marginal marginal = marginal(pattern, row, k);
      terms[k] += marginal.logPeak - distance(marginal, row, k) / 2;
      for (int i = joint; i < measured; i++) {
        double gap = row[i] - centres[k][i];
        double variance = variances[k][i] + kernelVariances[i];
        terms[k] -= Double.isNaN(gap) ? 0 : (gap * gap / variance + Logs.log(variance)) / 2;
      }
    }
    return terms;
  }

  /**
   * The law of minus a component's measured term, for its own rows with this row's missing cells.
   * With B = L⁻¹ΣL⁻ᵀ, half the squared distance has mean tr(B)/2 and variance tr(B²)/2.
   */
  public Surprisal surprisal(double[] row, int component) {
    Marginal marginal = marginal(pattern(row), row, component);
    int size = marginal.columns.length;
    double[] covariance = covariance(component, marginal.columns, 0);
    double least = -logWeights[component] - marginal.logPeak;
    double trace = 0;
    double squares = 0;
    for (int i = 0; i < size; i++) {
      double[] turned =
          Vectors.transform(
              covariance, Arrays.copyOfRange(marginal.whitener, i * size, (i + 1) * size));
      for (int j = 0; j <= i; j++) {
        double entry = 0;
        for (int at = 0; at <= j; at++) {
          entry += marginal.whitener[j * size + at] * turned[at];
        }
        trace += j == i ? entry : 0;
        squares += (j == i ? 1 : 2) * entry * entry;
      }
    }
    for (int i = joint; i < measured; i++) {
      if (!Double.isNaN(row[i])) {
        double variance = variances[component][i] + kernelVariances[i];
        double ratio = variances[component][i] / variance;
        least += Logs.log(variance) / 2;
        trace += ratio;
        squares += ratio * ratio;
      }
    }
    return new Surprisal(least, trace / 2, squares / 2);
  }

  /** Threads that race here and below build equal values. */
  public Density discrete(int component) {
    Density known = discrete.get(component);
    if (known == null) {
      known = mixture.family().posterior(mixture.statistics().get(component)).predictive();
      discrete.set(component, known);
    }
    return known;
  }

  private AtomicReferenceArray<@Nullable Marginal> pattern(double[] row) {
    BitSet holes = new BitSet();
    for (int i = 0; i < joint; i++) {
      if (Double.isNaN(row[i])) {
        holes.set(i);
      }
    }
    AtomicReferenceArray<@Nullable Marginal> known = marginals.get(holes);
    if (known == null) {
      if (marginals.size() * (double) size() * (joint * joint + 20) > MOST_NUMBERS) {
        marginals.keySet().removeIf(other -> !other.isEmpty());
      }
      known = new AtomicReferenceArray<>(size());
      marginals.put(holes, known);
    }
    return known;
  }

  private Marginal marginal(
      AtomicReferenceArray<@Nullable Marginal> pattern, double[] row, int component) {
    Marginal known = pattern.get(component);
    if (known == null) {
      int[] columns = Indices.where(joint, i -> !Double.isNaN(row[i]));
      if (columns.length == 0) {
        known = new Marginal(columns, new double[0], 0);
      } else {
        Cholesky factor = Cholesky.of(covariance(component, columns, 1), columns.length);
        known = new Marginal(columns, factor.inverseFactor(), -factor.logDeterminant() / 2);
      }
      pattern.set(component, known);
    }
    return known;
  }

  /** A component's covariance in some columns, with this many times the kernel's. */
  private double[] covariance(int component, int[] columns, double blur) {
    ColumnMoments own = moments.get(component);
    double[] matrix = new double[columns.length * columns.length];
    int at = 0;
    for (int i : columns) {
      for (int j : columns) {
        matrix[at++] = own.covarianceOf(i, j) + blur * kernel[i * joint + j];
      }
    }
    return matrix;
  }

  private double distance(Marginal marginal, double[] row, int component) {
    int size = marginal.columns.length;
    double[] gaps = new double[size];
    double squares = 0;
    for (int i = 0; i < size; i++) {
      gaps[i] = row[marginal.columns[i]] - centres[component][marginal.columns[i]];
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += marginal.whitener[i * size + j] * gaps[j];
      }
      squares += sum * sum;
    }
    return squares;
  }
}
