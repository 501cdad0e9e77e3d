package stickbreak.core.internal.mixture.family;

import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.Limits;

/** Word counts, the default for wide sparse tables. */
final class MultinomialKind implements FamilyKind {

  @Override
  public String label() {
    return "multinomial";
  }

  @Override
  public Role role() {
    return Role.WORD;
  }

  @Override
  public int mostColumns() {
    return Limits.SPARSE_COLUMNS;
  }

  @Override
  public Family restore(StoredPrior stored) {
    return new ProductFamily(
        null, List.of(), new Multinomial(stored.numbers()[0], stored.values()));
  }
}
