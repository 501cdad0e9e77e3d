package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.StudentPriors;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.LogisticNormalFamily;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.PoissonCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.bayes.family.product.ProductPriors;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.encoding.Scaling;
import stickbreak.core.internal.inference.variational.Mode;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

/** From the encoded columns to the family that fits them. */
final class Families {
  /** Added to the sample's count of each category and word. */
  private static final double SMOOTHING = 0.5;

  private Families() {}

  static Priors priors(Preparation table, double[] spreads, Settings settings) {
    Encoding encoding = table.encoding();
    Rows sample = table.sample();
    if (table.family().equals("location")) {
      return new Priors.Given(location(encoding.scaling(), spreads, settings));
    }
    if (table.family().equals("student-t")) {
      return new StudentPriors(spreads.length);
    }
    boolean diagonal = table.family().equals("diagonal");
    List<Cell> cells =
        new ArrayList<>(Collections.nCopies(diagonal ? spreads.length : 0, NormalCell.LOOSE));
    int column = spreads.length;
    for (Encoding.Categories categories : encoding.categories()) {
      double[] counts = new double[categories.values().length];
      values(sample, column++).forEach(category -> counts[(int) category]++);
      cells.add(new CategoricalCell(counts.length, shares(counts)));
    }
    for (; column < encoding.columns(); column++) {
      cells.add(
          new PoissonCell(
              1,
              (values(sample, column).sum() + SMOOTHING)
                  / ((double) values(sample, column).count() + SMOOTHING)));
    }
    Priors.Gaussian gaussian = new Priors.Gaussian(spreads.length);
    if (cells.isEmpty() && encoding.words().length == 0) {
      return gaussian;
    }
    return new ProductPriors(
        new ProductFamily(
            diagonal || spreads.length == 0 ? null : gaussian.kind(),
            cells,
            encoding.words().length == 0 ? null : words(sample, encoding.words().length)));
  }

  /**
   * The prior that the chains keep. A logistic normal takes over from the multinomial that
   * searched.
   */
  static PriorFit forChains(Preparation table, Mode mode) {
    return table.family().equals("logistic-normal")
        ? LogisticNormalFamily.learn((ProductFamily) mode.prior().family(), mode.components())
        : mode.prior();
  }

  private static DoubleStream values(Rows sample, int column) {
    return IntStream.range(0, sample.size())
        .mapToDouble(row -> sample.value(row, column))
        .filter(value -> !Double.isNaN(value));
  }

  private static Multinomial words(Rows sample, int vocabulary) {
    double[] counts = new double[vocabulary];
    for (int at = 0; at < sample.words().keys().length; at++) {
      counts[sample.words().keys()[at]] += sample.words().values()[at];
    }
    return new Multinomial(Math.max(1, vocabulary / 4.0), shares(counts));
  }

  private static double[] shares(double[] counts) {
    double total = Vectors.sum(counts) + SMOOTHING * counts.length;
    return Arrays.stream(counts).map(count -> (count + SMOOTHING) / total).toArray();
  }

  /** In standard units, where the noise has variance 1. */
  private static Family location(Scaling scaling, double[] spreads, Settings settings) {
    double noise = settings.get(Settings.NOISE_VARIANCE);
    double[] mean =
        scaling.columns().stream()
            .mapToDouble(
                column ->
                    (settings.find(Settings.PRIOR_MEAN).orElse(column.centre()) - column.centre())
                        / column.scale())
            .toArray();
    double variance =
        settings
            .find(Settings.PRIOR_VARIANCE)
            .map(given -> given / noise)
            .orElse(Vectors.dot(spreads, spreads) / spreads.length);
    return new LocationFamily(1, mean, variance);
  }
}
