package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.List;
import stickbreak.core.internal.inference.mcmc.splitmerge.HeavyAtoms.Member;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Our own exact Metropolis-Hastings births and deaths of heavy atoms, with all labels summed out. A
 * newborn takes a share v of the total weight W from all others in proportion, with log v uniform
 * and its parameter from the prior. So a component of dozens of rows comes or goes in one step.
 */
final class BirthDeath {
  /** Lighter atoms seldom hold a row, and the empty ones are drawn afresh anyway. */
  private static final double LEAST_WEIGHT = 0.5;

  private static final double LARGEST_SHARE = 0.25;

  /** In one column. In more, a parameter from the prior suits ever fewer rows. */
  private static final double MOST_WEIGHT = 1_600;

  private final AtomPrior prior;
  private final HeavyAtoms atoms;
  private final double mostWeight;
  private final double logRange;

  BirthDeath(AtomPrior prior, HeavyAtoms atoms) {
    this.prior = prior;
    this.atoms = atoms;
    int columns = prior.family().columns();
    mostWeight =
        Math.min(LARGEST_SHARE * atoms.total(), MOST_WEIGHT / (columns * Math.sqrt(columns)));
    logRange = Logs.log(mostWeight / LEAST_WEIGHT);
  }

  void propose(Rng rng) {
    if (logRange <= 0) {
      return;
    }
    if (rng.below(2) == 0) {
      proposeBirth(rng);
    } else {
      proposeDeath(rng);
    }
  }

  private void proposeBirth(Rng rng) {
    double share = mostWeight * Logs.exp(-logRange * rng.uniform()) / atoms.total();
    double kept = 1 - share;
    int others = atoms.members().size();
    if (others == HeavyAtoms.MOST_ATOMS
        || !atoms.weighing(weight -> kept * weight <= AtomPrior.LEAST_HEAVY).isEmpty()) {
      return;
    }
    Atom atom = prior.draw(share * atoms.total() / kept, rng);
    double logOdds = logOdds(share, others, removable(kept).size() + 1);
    if (atoms.replaceIfGains(
        List.of(),
        List.of(atoms.candidate(atom.weight(), atom.density())),
        Logs.log(rng.uniform()) - logOdds)) {
      atoms.multiplyWeights(kept);
    }
  }

  private void proposeDeath(Rng rng) {
    List<Member> removable = removable(1);
    if (removable.isEmpty()) {
      return;
    }
    Member chosen = removable.get(rng.below(removable.size()));
    double share = atoms.weight(chosen) / atoms.total();
    double logOdds = logOdds(share, atoms.members().size() - 1, removable.size());
    if (atoms.replaceIfGains(List.of(chosen), List.of(), Logs.log(rng.uniform()) + logOdds)) {
      atoms.multiplyWeights(1 / (1 - share));
    }
  }

  /** The atoms that a birth could have made, once their weights are multiplied by the factor. */
  private List<Member> removable(double factor) {
    return atoms.weighing(
        weight -> factor * weight >= LEAST_WEIGHT && factor * weight <= mostWeight);
  }

  /**
   * A birth's log ratio, but for the newborn's terms. Shrinking J others gives (1 − v)^n from the
   * rows, (1 − v)^(−J(1 + σ)) from their prior, and (1 − v)^(J − 1) from the Jacobian.
   */
  private double logOdds(double share, int others, int mortalAfter) {
    return prior.logIntensity(share * atoms.total())
        + Logs.log(logRange / mortalAfter)
        + (atoms.rows() - 1 - others * prior.discount()) * Logs.log1p(-share);
  }
}
