package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;

/** Gaussians with no correlations. */
final class DiagonalKind implements FamilyKind {

  @Override
  public String label() {
    return "diagonal";
  }

  @Override
  public Role role() {
    return Role.MEASUREMENT;
  }

  @Override
  public String tag() {
    return "normal";
  }

  @Override
  public Family restore(StoredPrior stored) {
    double[] numbers = stored.numbers();
    return ProductFamily.of(new NormalCell(numbers[0], numbers[1], numbers[2]));
  }
}
