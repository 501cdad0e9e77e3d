package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.StoredPrior;

/** Full-covariance Gaussians, the default. */
final class GaussianKind implements FamilyKind {
  static GaussianFamily gaussian(StoredPrior stored) {
    int columns = (int) Math.sqrt(stored.values().length);
    return new GaussianFamily(columns, stored.numbers()[0], stored.numbers()[1], stored.values());
  }

  @Override
  public String label() {
    return "gaussian";
  }

  @Override
  public Role role() {
    return Role.MEASUREMENT;
  }

  @Override
  public boolean isJoint() {
    return true;
  }

  @Override
  public Family restore(StoredPrior stored) {
    return gaussian(stored);
  }
}
