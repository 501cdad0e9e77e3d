package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.runtime.data.Rows;

/** The heavy atoms, as moves with all labels summed out change them. Their total weight is kept. */
final class HeavyAtoms {
  /** Bounds the memory. With more atoms, nothing moves. */
  static final int MOST_ATOMS = 400;

  /** An atom's true weight is its stored one times the population's scale. */
  record Member(int place, Atom stored, SummedMixture.Terms terms) {
    Density density() {
      return stored.density();
    }
  }

  private final SummedMixture mixture;
  private final int rows;
  private final int founders;
  private final double total;
  private final List<Member> members = new ArrayList<>();
  private int places;
  private double scale = 1;

  HeavyAtoms(Rows rows, List<Atom> atoms) {
    this.rows = rows.size();
    founders = atoms.size();
    total = atoms.stream().mapToDouble(Atom::weight).sum();
    mixture = new SummedMixture(rows, atoms);
    for (; places < founders; places++) {
      members.add(new Member(places, atoms.get(places), mixture.held().get(places)));
    }
  }

  int rows() {
    return rows;
  }

  double total() {
    return total;
  }

  List<Member> members() {
    return members;
  }

  /** Those whose weight passes the test. */
  List<Member> weighing(DoublePredicate test) {
    List<Member> passed = new ArrayList<>();
    for (Member member : members) {
      if (test.test(weight(member))) {
        passed.add(member);
      }
    }
    return passed;
  }

  double weight(Member member) {
    return scale * member.stored.weight();
  }

  /** An atom that may join. */
  Member candidate(double weight, Density density) {
    Atom stored = new Atom(weight / scale, density);
    return new Member(places++, stored, mixture.termsOf(stored));
  }

  /** An atom that may take another's place, which spares the shards renaming its rows. */
  Member successor(Member old, double weight, Density density) {
    Atom stored = new Atom(weight / scale, density);
    return new Member(old.place, stored, mixture.termsOf(stored));
  }

  /** Replaces some atoms if that raises the rows' log likelihood by more than {@code least}. */
  boolean replaceIfGains(List<Member> leaving, List<Member> joining, double least) {
    if (!mixture.changeIfGains(terms(leaving), terms(joining), least)) {
      return false;
    }
    for (Member gone : leaving) {
      members.removeIf(member -> member.place == gone.place);
    }
    members.addAll(joining);
    return true;
  }

  private static List<SummedMixture.Terms> terms(List<Member> members) {
    return members.stream().map(Member::terms).toList();
  }

  void multiplyWeights(double factor) {
    scale *= factor;
  }

  /** The first atoms in their old places, null if gone, and then the new ones. */
  List<@Nullable Atom> atoms() {
    List<@Nullable Atom> atoms = new ArrayList<>(Collections.nCopies(founders, null));
    for (Member member : members) {
      Atom atom = new Atom(weight(member), member.density());
      if (member.place < founders) {
        atoms.set(member.place, atom);
      } else {
        atoms.add(atom);
      }
    }
    return atoms;
  }
}
