package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.StudentFamily;
import stickbreak.core.internal.bayes.family.StudentPriors;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.runtime.settings.Settings;

/** Student's t, for measurements with heavy tails. */
final class StudentKind implements FamilyKind {

  @Override
  public String label() {
    return "student-t";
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
  public boolean takesDeclaredColumns() {
    return false;
  }

  @Override
  public boolean isConjugate() {
    return false;
  }

  @Override
  public Priors priors(Preparation table, double[] spreads, Settings settings) {
    return new StudentPriors(spreads.length);
  }

  @Override
  public Family restore(StoredPrior stored) {
    return new StudentFamily(GaussianKind.gaussian(stored), stored.numbers()[2]);
  }
}
