package stickbreak.core.internal.latent.features.discrete;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.settings.SettingException;

/** A fitted binomial or double feature allocation. */
final class AllocationModel implements MembershipModel {
  private static final long serialVersionUID = 1L;

  /**
   * The model as its file holds it.
   *
   * @param columns of the input, the binomial's totals included
   * @param trials the binomial's constant total; else 0
   */
  record Stored(
      String family, int columns, int trials, double[] shared, double[][] effects, double[] shares)
      implements Serializable {}

  private final Stored stored;
  private final Likelihood likelihood;
  private transient volatile @Nullable PatternLikelihoods chances;

  AllocationModel(Stored stored) {
    this.stored = stored;
    likelihood = likelihood(stored.family(), stored.columns(), stored.trials());
    boolean consistent =
        stored.columns() > 0
            && stored.trials() >= 0
            && parts() <= Patterns.MOST_FEATURES
            && stored.effects().length == parts()
            && Arrays.stream(stored.effects())
                .allMatch(effect -> effect.length == likelihood.columns())
            && Arrays.stream(stored.shares()).allMatch(share -> share >= 0 && share <= 1)
            && likelihood.admits(new Parameters(stored.shared(), stored.effects()));
    if (!consistent) {
      throw new IllegalArgumentException("The features' numbers do not fit together.");
    }
  }

  static Likelihood likelihood(String family, int columns, int trials) {
    return switch (family) {
      case "double" -> new TrinaryLikelihood(columns);
      case "binomial" -> {
        if (trials == 0 && columns % 2 != 0) {
          throw new SettingException(
              "{family} binomial needs each count's total, and an odd number of columns (%s) cannot"
                  + " hold them: give {trials}, or put all columns of successes first and their"
                  + " totals after them.",
              columns);
        }
        yield new BinomialLikelihood(trials == 0 ? columns / 2 : columns, trials);
      }
      default -> throw new IllegalArgumentException("Unknown family " + family);
    };
  }

  @Override
  public int parts() {
    return stored.shares().length;
  }

  @Override
  public double @Nullable [] memberships(InputRow row) {
    if (row.columns() != stored.columns()) {
      throw new BadInputException(
          "The model takes %s columns, not %s: give the columns that it was fitted on."
              .formatted(stored.columns(), row.columns()));
    }
    OutcomeCounts cells = likelihood.read(row.toDense());
    if (cells.isEmpty()) {
      return null;
    }
    PatternLikelihoods known = chances;
    if (known == null) {
      known = new PatternLikelihoods(likelihood, new Parameters(stored.shared(), stored.effects()));
      chances = known;
    }
    RowPosterior posterior = new RowPosterior(likelihood, known, stored.shares());
    posterior.infer(cells);
    return posterior.marginals();
  }

  @Override
  public double share(int part) {
    return stored.shares()[part];
  }

  /** The binomial's columns of totals get 0. */
  @Override
  public double[] profile(int part) {
    return Arrays.copyOf(stored.effects()[part], stored.columns());
  }

  @Override
  public Stored stored() {
    return stored;
  }
}
