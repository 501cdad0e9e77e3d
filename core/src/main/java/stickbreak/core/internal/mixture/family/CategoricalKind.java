package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.CategoricalCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;

/** Categories in every column, or flags. */
record CategoricalKind(String label, Role role) implements FamilyKind {
  @Override
  public Family restore(StoredPrior stored) {
    return ProductFamily.of(new CategoricalCell(stored.numbers()[0], stored.values()));
  }
}
