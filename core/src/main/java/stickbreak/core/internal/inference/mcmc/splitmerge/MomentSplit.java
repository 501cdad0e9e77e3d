package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.GaussianPosterior;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Normals;
import stickbreak.core.internal.inference.mcmc.splitmerge.HeavyAtoms.Member;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Our own exact Metropolis-Hastings splits and merges of Gaussian atoms, with all labels summed
 * out. A child is drawn near its parent, and the rest is what keeps the parent's weight, mean and
 * covariance. So the mixture changes only in its third moments, even when the child takes thousands
 * of rows.
 */
final class MomentSplit {
  /** Births serve the lighter ones. */
  private static final double LEAST_SHARE = 0.003;

  /** Each proposal draws how tightly a child follows its parent, from this up to 12 times this. */
  private static final double LEAST_TIGHTNESS = 0.4;

  private final AtomPrior prior;
  private final GaussianFamily family;
  private final GaussianPosterior parameters;
  private final HeavyAtoms atoms;
  private final double leastChild;

  MomentSplit(AtomPrior prior, GaussianFamily family, HeavyAtoms atoms) {
    this.prior = prior;
    this.family = family;
    this.parameters = family.posterior(family.empty());
    this.atoms = atoms;
    leastChild = Math.max(AtomPrior.LEAST_HEAVY, LEAST_SHARE * atoms.total());
  }

  void propose(Rng rng) {
    double tightness = LEAST_TIGHTNESS * Logs.exp(Logs.log(12) * rng.uniform());
    if (rng.below(2) == 0) {
      proposeSplit(tightness, rng);
    } else {
      proposeMerge(tightness, rng);
    }
  }

  private void proposeSplit(double tightness, Rng rng) {
    List<Member> members = atoms.members();
    Member parent =
        members.get(
            rng.pick(members.stream().mapToDouble(atoms::weight).toArray(), members.size()));
    MeanCovariance whole = moments(parent);
    if (members.size() == HeavyAtoms.MOST_ATOMS || logRange(whole) <= 0) {
      return;
    }
    double weight = leastChild * Logs.exp(logRange(whole) * rng.uniform());
    GaussianPosterior near = near(whole, weight, tightness);
    Density drawn = near.draw(rng);
    MeanCovariance child = Normals.moments(weight, drawn);
    MeanCovariance rest = whole.plus(new MeanCovariance(-weight, child.mean(), child.covariance()));
    Optional<Density> remaining = Normals.density(rest);
    if (remaining.isEmpty()) {
      return;
    }
    List<Atom> partners = new ArrayList<>(List.of(new Atom(rest.count(), remaining.get())));
    for (Member other : atoms.weighing(each -> each > weight)) {
      if (other.place() != parent.place()) {
        partners.add(new Atom(atoms.weight(other), other.density()));
      }
    }
    double mergeProposal = chances(partners, child)[0] / (children().size() + 1);
    atoms.replaceIfGains(
        List.of(parent),
        List.of(
            atoms.successor(parent, rest.count(), remaining.get()), atoms.candidate(weight, drawn)),
        Logs.log(rng.uniform()) - logOdds(whole, rest, child, near, mergeProposal));
  }

  private void proposeMerge(double tightness, Rng rng) {
    List<Member> children = children();
    if (children.isEmpty()) {
      return;
    }
    Member chosen = children.get(rng.below(children.size()));
    MeanCovariance child = moments(chosen);
    List<Member> heavier = atoms.weighing(weight -> weight > child.count());
    if (heavier.isEmpty()) {
      return;
    }
    double[] chances =
        chances(
            heavier.stream().map(each -> new Atom(atoms.weight(each), each.density())).toList(),
            child);
    int picked = rng.pick(chances, chances.length);
    if (picked < 0) {
      return;
    }
    Member partner = heavier.get(picked);
    MeanCovariance rest = moments(partner);
    MeanCovariance whole = rest.plus(child);
    double least =
        Logs.log(rng.uniform())
            + logOdds(
                whole,
                rest,
                child,
                near(whole, child.count(), tightness),
                chances[picked] / children.size());
    Normals.density(whole)
        .ifPresent(
            density ->
                atoms.replaceIfGains(
                    List.of(partner, chosen),
                    List.of(atoms.successor(partner, whole.count(), density)),
                    least));
  }

  private List<Member> children() {
    return atoms.weighing(weight -> weight >= leastChild);
  }

  private MeanCovariance moments(Member member) {
    return Normals.moments(atoms.weight(member), member.density());
  }

  /** A child's log weight is uniform over this range, which leaves it the lighter of the two. */
  private double logRange(MeanCovariance whole) {
    return Logs.log(whole.count() / (2 * leastChild));
  }

  /** The posterior of some rows like the parent's. A heavier child must be more like it. */
  private GaussianPosterior near(MeanCovariance whole, double weight, double tightness) {
    double rows = tightness * Logs.exp(Logs.log(weight * weight / whole.count()) / 3);
    return family.posterior(Normals.statistics(whole, rows));
  }

  /** A merge picks the child's partner by weight × density at the child's mean. */
  private static double[] chances(List<Atom> partners, MeanCovariance child) {
    double[] chances =
        partners.stream()
            .mapToDouble(
                atom ->
                    Logs.log(atom.weight())
                        + atom.density().logObserved(child.mean(), Double.NEGATIVE_INFINITY))
            .toArray();
    Weights.normaliseLogs(chances, chances.length);
    return chances;
  }

  /**
   * A split's log ratio, but for the rows. In w, wμ and w(Σ + μμᵀ) the split is a shift, so its
   * Jacobian is (whole's w / rest's w)^D, for the D numbers of μ and Σ.
   */
  private double logOdds(
      MeanCovariance whole,
      MeanCovariance rest,
      MeanCovariance child,
      GaussianPosterior near,
      double mergeProposal) {
    double numbers = whole.columns() * (whole.columns() + 3) / 2.0;
    return prior.logIntensity(child.count())
        + (numbers + 1 + prior.discount()) * Logs.log(whole.count() / rest.count())
        + parameters.logDensity(rest)
        + parameters.logDensity(child)
        - parameters.logDensity(whole)
        - near.logDensity(child)
        + Logs.log(mergeProposal * logRange(whole) * atoms.total() / whole.count());
  }
}
