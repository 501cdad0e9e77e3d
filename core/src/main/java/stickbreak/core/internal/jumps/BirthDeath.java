package stickbreak.core.internal.jumps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.math.Rng;

/**
 * Metropolis-Hastings births and deaths of heavy atoms, with all labels summed out. A newborn takes
 * a share v of the total weight W from all others in proportion, with log v uniform and its
 * parameter from the prior. So a component of hundreds of rows comes or goes in one step.
 */
public final class BirthDeath {
  /** Lighter atoms seldom hold a row, and the empty ones are drawn afresh anyway. */
  private static final double LEAST_WEIGHT = 0.3;

  private static final double LARGEST_SHARE = 0.25;

  /** Bounds the memory. With more atoms, nothing moves. */
  private static final int MOST_ATOMS = 400;

  private record Living(int place, Atom atom, SummedMixture.Terms terms) {}

  private final AtomPrior prior;
  private final int rows;
  private final SummedMixture mixture;
  private final double total;
  private final double logRange;
  private final List<Living> living = new ArrayList<>();
  private int places;

  /** An atom's true weight is its stored one times this. */
  private double scale = 1;

  private BirthDeath(AtomPrior prior, Rows rows, List<Atom> atoms, double total) {
    this.prior = prior;
    this.rows = rows.size();
    this.total = total;
    mixture = new SummedMixture(rows, atoms);
    logRange = Logs.log(LARGEST_SHARE * total / LEAST_WEIGHT);
    for (; places < atoms.size(); places++) {
      living.add(new Living(places, atoms.get(places), mixture.firstTerms().get(places)));
    }
  }

  /**
   * The atoms after some proposals: in their old places, null if dead, and then the newborn. They
   * must be all the heavy atoms, and hold all the rows.
   */
  public static List<@Nullable Atom> run(
      AtomPrior prior, Rows rows, List<Atom> atoms, int proposals, Rng rng) {
    double total = atoms.stream().mapToDouble(Atom::weight).sum();
    if (atoms.size() > MOST_ATOMS || LARGEST_SHARE * total <= LEAST_WEIGHT) {
      return new ArrayList<>(atoms);
    }
    BirthDeath chain = new BirthDeath(prior, rows, atoms, total);
    for (int step = 0; step < proposals; step++) {
      if (rng.below(2) == 0) {
        chain.proposeBirth(rng);
      } else {
        chain.proposeDeath(rng);
      }
    }
    List<@Nullable Atom> after = new ArrayList<>(Collections.nCopies(atoms.size(), null));
    for (Living each : chain.living) {
      Atom atom = new Atom(chain.scale * each.atom.weight(), each.atom.density());
      if (each.place < atoms.size()) {
        after.set(each.place, atom);
      } else {
        after.add(atom);
      }
    }
    return after;
  }

  private void proposeBirth(Rng rng) {
    double share = LARGEST_SHARE * Logs.exp(-logRange * rng.uniform());
    double shrunk = scale * (1 - share);
    if (living.size() == MOST_ATOMS
        || living.stream().anyMatch(each -> shrunk * each.atom.weight() <= AtomPrior.LEAST_HEAVY)) {
      return;
    }
    Atom atom = prior.draw(share * total / shrunk, rng);
    SummedMixture.Terms terms = mixture.termsOf(atom);
    if (Logs.log(rng.uniform())
        < logOdds(share, living.size(), mortal(shrunk).size() + 1) + mixture.logGain(terms, 1)) {
      mixture.add(terms, 1);
      living.add(new Living(places++, atom, terms));
      scale = shrunk;
    }
  }

  private void proposeDeath(Rng rng) {
    List<Living> mortal = mortal(scale);
    if (mortal.isEmpty()) {
      return;
    }
    Living chosen = mortal.get(rng.below(mortal.size()));
    double share = scale * chosen.atom.weight() / total;
    if (Logs.log(rng.uniform())
        < mixture.logGain(chosen.terms, -1) - logOdds(share, living.size() - 1, mortal.size())) {
      mixture.add(chosen.terms, -1);
      living.removeIf(each -> each.place == chosen.place);
      scale /= 1 - share;
    }
  }

  /** The atoms that a birth could have made, at this scale. */
  private List<Living> mortal(double at) {
    return living.stream()
        .filter(
            each ->
                at * each.atom.weight() >= LEAST_WEIGHT
                    && at * each.atom.weight() <= LARGEST_SHARE * total)
        .toList();
  }

  /**
   * A birth's log ratio, but for the newborn's terms. Shrinking J others gives (1 − v)^n from the
   * rows, (1 − v)^(−J(1 + σ)) from their prior, and (1 − v)^(J − 1) from the Jacobian.
   */
  private double logOdds(double share, int others, int mortalAfter) {
    return prior.logIntensity(share * total)
        + Logs.log(logRange / mortalAfter)
        + (rows - 1 - others * prior.discount()) * Logs.log1p(-share);
  }
}
