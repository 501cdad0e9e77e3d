package stickbreak.core.internal.inference.variational;

import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * A variational state: components, and the responsibilities that their statistics came from.
 *
 * @param rest the part of the ELBO that no prior changes: the entropy, and the background's rows
 */
record VariationalState(
    List<Posterior> components, List<Responsibilities> responsibilities, double rest) {
  /** The collapsed ELBO, under a Dirichlet process with α = 1 and up to a constant. */
  double elbo() {
    return rest + components.stream().mapToDouble(VariationalState::elboTerm).sum();
  }

  static double elboTerm(Posterior component) {
    return component.logMarginal() + LogGamma.value(Math.max(1, component.count()));
  }

  /** −Σ r·log r over the responsibilities. */
  double entropy() {
    double sum = 0;
    for (Responsibilities share : responsibilities) {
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
        statistics().stream().map(family::posterior).toList(), responsibilities, rest);
  }
}
