package stickbreak.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Posterior;

/** Components that would raise the ELBO by taking the place of others. */
record Replacement(int[] replaced, List<Posterior> replacements, double gain) {
  /** Smaller gains are within the error of the updates. */
  static final double LEAST_GAIN = 0.1;

  /** The best moves that gain and do not touch each other. */
  static List<Replacement> best(List<Replacement> moves) {
    BitSet taken = new BitSet();
    List<Replacement> chosen = new ArrayList<>();
    for (Replacement move :
        moves.stream().sorted(Comparator.comparingDouble(move -> -move.gain)).toList()) {
      if (move.gain > LEAST_GAIN && Arrays.stream(move.replaced).noneMatch(taken::get)) {
        Arrays.stream(move.replaced).forEach(taken::set);
        chosen.add(move);
      }
    }
    return chosen;
  }

  /** The components after the {@link #best} moves; nothing if none gains. */
  static Optional<List<Posterior>> applyBest(List<Replacement> moves, List<Posterior> components) {
    BitSet taken = new BitSet();
    List<Posterior> next = new ArrayList<>();
    for (Replacement move : best(moves)) {
      Arrays.stream(move.replaced).forEach(taken::set);
      next.addAll(move.replacements);
    }
    IntStream.range(0, components.size())
        .filter(k -> !taken.get(k))
        .forEach(k -> next.add(components.get(k)));
    return taken.isEmpty() || next.isEmpty() ? Optional.empty() : Optional.of(next);
  }

  /** How many components it adds. */
  int growth() {
    return replacements.size() - replaced.length;
  }
}
