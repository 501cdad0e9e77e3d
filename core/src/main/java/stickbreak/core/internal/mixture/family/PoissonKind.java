package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.PoissonCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;

/** A Poisson rate for each column. */
final class PoissonKind implements FamilyKind {

  @Override
  public String label() {
    return "poisson";
  }

  @Override
  public Role role() {
    return Role.COUNT;
  }

  @Override
  public Family restore(StoredPrior stored) {
    return ProductFamily.of(new PoissonCell(stored.numbers()[0], stored.numbers()[1]));
  }
}
