package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.NegativeBinomialCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;

/** A negative binomial for each column, whose dispersion all components share. */
final class NegativeBinomialKind implements FamilyKind {

  @Override
  public String label() {
    return "negative-binomial";
  }

  @Override
  public Role role() {
    return Role.COUNT;
  }

  /** Starts wide, because narrow components would cut up a group and hide its dispersion. */
  @Override
  public Cell countCell(double[] counts) {
    return new NegativeBinomialCell(1, 1, Products.smoothedMean(counts));
  }

  @Override
  public Family restore(StoredPrior stored) {
    double[] numbers = stored.numbers();
    return ProductFamily.of(new NegativeBinomialCell(numbers[0], numbers[1], numbers[2]));
  }
}
