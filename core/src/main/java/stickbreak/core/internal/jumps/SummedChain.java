package stickbreak.core.internal.jumps;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.GaussianFamily;
import stickbreak.core.internal.math.Rng;

/**
 * Changes the heavy atoms with all labels summed out. Of Gaussians, every third move splits or
 * merges.
 */
public final class SummedChain {
  private SummedChain() {}

  /**
   * The atoms after some proposals: in their old places, null if gone, and then the new ones. They
   * must be all the heavy atoms, and hold all the rows.
   */
  public static List<@Nullable Atom> run(
      AtomPrior prior, Rows rows, List<Atom> atoms, int proposals, Rng rng) {
    if (atoms.size() > Population.MOST_ATOMS) {
      return new ArrayList<>(atoms);
    }
    Population population = new Population(rows, atoms);
    BirthDeath births = new BirthDeath(prior, population);
    MomentSplit splits =
        prior.family() instanceof GaussianFamily gaussian
            ? new MomentSplit(prior, gaussian, population)
            : null;
    for (int step = 0; step < proposals; step++) {
      if (splits != null && step % 3 == 0) {
        splits.propose(rng);
      } else {
        births.propose(rng);
      }
    }
    return population.atoms();
  }
}
