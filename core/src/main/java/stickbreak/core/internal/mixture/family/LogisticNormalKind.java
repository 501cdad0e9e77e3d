package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.LogisticNormalFamily;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.inference.variational.Mode;

/** Word counts with normal logits. It takes over from the multinomial that searched. */
final class LogisticNormalKind implements FamilyKind {

  @Override
  public String label() {
    return "logistic-normal";
  }

  @Override
  public Role role() {
    return Role.WORD;
  }

  @Override
  public boolean takesDeclaredColumns() {
    return false;
  }

  @Override
  public boolean isConjugate() {
    return false;
  }

  @Override
  public int mostColumns() {
    // A component draws a logit for every word in every round.
    return 100_000;
  }

  @Override
  public PriorFit forChains(Mode mode) {
    return LogisticNormalFamily.learn((ProductFamily) mode.prior().family(), mode.components());
  }

  @Override
  public Family restore(StoredPrior stored) {
    return new LogisticNormalFamily(stored.values(), stored.numbers()[0]);
  }
}
