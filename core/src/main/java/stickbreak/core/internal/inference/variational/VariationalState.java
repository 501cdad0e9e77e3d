package stickbreak.core.internal.inference.variational;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * A variational state: components, and the shares of the rows that their statistics came from.
 *
 * @param rest the part of the bound that no prior changes: the entropy, and the background's rows
 */
record VariationalState(List<Posterior> components, List<Responsibilities> shares, double rest) {
  /** The collapsed bound, under a Dirichlet process with α = 1 and up to a constant. */
  double bound() {
    return rest + components.stream().mapToDouble(VariationalState::worth).sum();
  }

  static double worth(Posterior component) {
    return component.logMarginal() + LogGamma.value(Math.max(1, component.count()));
  }

  /** −Σ r·log r over the responsibilities. */
  double entropy() {
    double sum = 0;
    for (Responsibilities share : shares) {
      for (float held : share.weights()) {
        sum -= held * Logs.log(held);
      }
    }
    return sum;
  }

  int size() {
    return components.size();
  }

  List<Statistics> statistics() {
    return components.stream().map(Posterior::statistics).toList();
  }

  VariationalState under(Family family) {
    return new VariationalState(
        statistics().stream().map(family::posterior).toList(), shares, rest);
  }
}
