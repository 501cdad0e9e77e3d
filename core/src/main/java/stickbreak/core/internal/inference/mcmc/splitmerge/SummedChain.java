package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;

/** Changes the heavy atoms with all labels summed out. */
public final class SummedChain {
  private static final int MOST_PROPOSALS = 40;

  private SummedChain() {}

  /**
   * The atoms after some proposals: in their old places, null if gone, and then the new ones. They
   * must be all the heavy atoms, and hold all the rows.
   */
  public static List<@Nullable Atom> run(AtomPrior prior, Rows rows, List<Atom> atoms, Rng rng) {
    if (atoms.size() > HeavyAtoms.MOST_ATOMS) {
      return new ArrayList<>(atoms);
    }
    HeavyAtoms population = new HeavyAtoms(rows, atoms);
    BirthDeath births = new BirthDeath(prior, population);
    MomentSplit splits =
        prior.family() instanceof GaussianFamily gaussian
            ? new MomentSplit(prior, gaussian, population)
            : null;
    // More columns make each proposal dearer, and a split less likely to be kept.
    int proposals = Math.min(rows.size(), MOST_PROPOSALS - 2 * rows.columns());
    int stepsToSplit = Math.max(3, rows.columns());
    for (int step = 0; step < proposals; step++) {
      if (splits != null && step % stepsToSplit == 0) {
        splits.propose(rng);
      } else {
        births.propose(rng);
      }
    }
    return population.atoms();
  }
}
