package stickbreak.core.internal.mixture.outlier;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.SmoothedMixture;
import stickbreak.core.internal.mixture.model.ValueTable;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Roughly the share of a model's rows that have a lower {@link SmoothedMixture} density than a
 * given row, among those with its missing cells and its number of words. Each component's surprisal
 * is taken as gamma. Threads may share one.
 */
final class DensityTail {
  /** With more components, their overlap is left to the calibration. */
  private static final int MOST_COMPARED = 64;

  private static final double MOST_KEPT_LAWS = 1e6;

  private final Model model;
  private final SmoothedMixture mixture;
  private final int measured;
  private final int cells;

  /** By component: the surprisal of each cell after the measurements, and last that of one word. */
  private final List<SmoothedMixture.Surprisal[]> discrete;

  private final Map<BitSet, List<SmoothedMixture.Surprisal>> byPattern = new ConcurrentHashMap<>();

  DensityTail(Model model) {
    this.model = model;
    mixture = model.smoothed();
    measured = model.encoding().measurements();
    cells = model.encoding().columns();
    discrete = IntStream.range(0, mixture.size()).mapToObj(this::discrete).toList();
  }

  private SmoothedMixture.Surprisal[] discrete(int component) {
    SmoothedMixture.Surprisal[] laws = new SmoothedMixture.Surprisal[cells - measured + 1];
    if (model.mixture().family() instanceof ProductFamily product) {
      Statistics statistics = model.mixture().statistics().get(component);
      for (int column = measured; column < cells; column++) {
        Cell cell = product.cells().get(column - cells + product.cells().size());
        laws[column - measured] =
            ValueTable.of(cell, product.sumsOf(statistics, column)).surprisal();
      }
    }
    int words = model.encoding().words().length;
    laws[cells - measured] =
        words == 0
            ? SmoothedMixture.Surprisal.NONE
            : ValueTable.ofWords(mixture.discrete(component), cells, words).surprisal();
    return laws;
  }

  /** Which of an encoded row's cells are missing. */
  BitSet holes(double[] row) {
    BitSet holes = new BitSet();
    for (int column = 0; column < cells; column++) {
      holes.set(column, Double.isNaN(row[column]));
    }
    return holes;
  }

  /** An encoded row's number of words. */
  double length(double[] row) {
    double length = 0;
    for (int pair = cells; pair < row.length; pair += 2) {
      length += row[pair + 1];
    }
    return length;
  }

  /** The log of that share, for an encoded row. */
  double logOf(double[] row) {
    double[] terms = mixture.terms(row);
    double surprisal = -Weights.normaliseLogs(terms, terms.length);
    List<SmoothedMixture.Surprisal> laws = laws(row);
    double length = length(row);
    for (int k = 0; k < terms.length; k++) {
      terms[k] =
          mixture.logWeight(k)
              + GammaTail.logOf(
                  laws.get(k).plus(discrete.get(k)[cells - measured], length), surprisal);
    }
    return Math.min(0, Weights.normaliseLogs(terms, terms.length));
  }

  private List<SmoothedMixture.Surprisal> laws(double[] row) {
    BitSet holes = holes(row);
    List<SmoothedMixture.Surprisal> known = byPattern.get(holes);
    if (known == null) {
      if (byPattern.size() * (mixture.size() + 10.0 + cells / 200.0) > MOST_KEPT_LAWS) {
        byPattern.clear();
      }
      known = IntStream.range(0, mixture.size()).mapToObj(k -> law(row, k)).toList();
      byPattern.put(holes, known);
    }
    return known;
  }

  private SmoothedMixture.Surprisal law(double[] row, int component) {
    SmoothedMixture.Surprisal law = mixture.surprisal(row, component);
    for (int column = measured; column < cells; column++) {
      law =
          Double.isNaN(row[column]) ? law : law.plus(discrete.get(component)[column - measured], 1);
    }
    return new SmoothedMixture.Surprisal(
        law.least() - overlap(row, component), law.excess(), law.variance());
  }

  /**
   * What the other components add to the log density at one's centre, in the row's measurements.
   */
  private double overlap(double[] row, int component) {
    if (mixture.size() > MOST_COMPARED || measured == 0) {
      return 0;
    }
    double[] centre = mixture.centre(component).clone();
    Arrays.setAll(centre, column -> Double.isNaN(row[column]) ? Double.NaN : centre[column]);
    double[] terms = mixture.measuredTerms(centre);
    double own = terms[component];
    return Weights.normaliseLogs(terms, terms.length) - own;
  }
}
