package stickbreak.core.internal.mixture.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.bayes.family.product.ProductPriors;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Factor;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Vectors;

/** The loose prior of a product with one part for each kind of encoded column. */
final class Products {
  /** Added to the sample's count of each category and word, and to a sum of counts. */
  private static final double SMOOTHING = 0.5;

  private Products() {}

  static Priors priors(FamilyKind kind, Preparation table) {
    Encoding encoding = table.encoding();
    Rows sample = table.sample();
    int column = encoding.measurements();
    Priors.Gaussian gaussian = new Priors.Gaussian(column);
    List<Cell> cells =
        new ArrayList<>(Collections.nCopies(kind.isJoint() ? 0 : column, NormalCell.LOOSE));
    for (Encoding.Categories categories : encoding.categories()) {
      cells.add(categoryCell(sample.presentIn(column++), categories.values().length));
    }
    while (column < encoding.columns() - encoding.factors().size()) {
      cells.add(kind.countCell(sample.presentIn(column++)));
    }
    for (Factor factor : encoding.factors()) {
      cells.add(categoryCell(sample.presentIn(column++), factor.levels()));
    }
    if (cells.isEmpty() && encoding.words().length == 0) {
      return gaussian;
    }
    return new ProductPriors(
        new ProductFamily(
            kind.isJoint() && gaussian.columns() > 0 ? gaussian.kind() : null,
            cells,
            encoding.words().length == 0 ? null : words(sample, encoding.words().length)));
  }

  private static Cell categoryCell(double[] values, int categories) {
    double[] counts = new double[categories];
    Arrays.stream(values).forEach(category -> counts[(int) category]++);
    return new CategoricalCell(categories, shares(counts));
  }

  static double smoothedMean(double[] counts) {
    return (Arrays.stream(counts).sum() + SMOOTHING) / (counts.length + SMOOTHING);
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
}
