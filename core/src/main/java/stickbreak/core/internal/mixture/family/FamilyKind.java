package stickbreak.core.internal.mixture.family;

import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.PoissonCell;
import stickbreak.core.internal.encoding.ColumnPolicy;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.inference.variational.Mode;
import stickbreak.core.internal.runtime.settings.Settings;

/** All that a fit knows of one family. Unless it says otherwise, it is a conjugate product. */
public interface FamilyKind extends ColumnPolicy {
  /** What {@link StoredPrior#family} calls the part that it adds. */
  default String tag() {
    return label();
  }

  /** That part, as a family by itself. May throw any runtime exception if it is inconsistent. */
  Family restore(StoredPrior stored);

  default boolean isConjugate() {
    return true;
  }

  /** Where its prior comes from, given the spread of each encoded measurement. */
  default Priors priors(Preparation table, double[] spreads, Settings settings) {
    return Products.priors(this, table);
  }

  /** The loose prior of a column of counts, given the sample's values. */
  default Cell countCell(double[] counts) {
    return new PoissonCell(1, Products.smoothedMean(counts));
  }

  /** The prior that the chains keep, given what the search found. */
  default PriorFit forChains(Mode mode) {
    return mode.prior();
  }
}
