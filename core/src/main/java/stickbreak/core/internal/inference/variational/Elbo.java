package stickbreak.core.internal.inference.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * The ELBO over all of a table's rows, under a Dirichlet process with this concentration, less what
 * the learned prior costs.
 */
public record Elbo(
    Engine engine, long rows, PriorFit prior, Background background, double concentration) {
  private static final int TRIAL_UPDATES = 10;

  /** Components, with the ELBO of the responsibilities that their statistics came from. */
  record State(
      List<Posterior> components, ElboSummary summary, PairEntropies entropies, double elbo) {}

  Family family() {
    return prior.family();
  }

  Elbo under(PriorFit other) {
    return new Elbo(engine, rows, other, background, concentration);
  }

  /** The same responsibilities, under this prior. It takes no pass. */
  State of(ElboSummary summary, PairEntropies entropies) {
    List<Posterior> components = posteriors(summary);
    return new State(components, summary, entropies, value(components, summary) - prior.penalty());
  }

  /** One update of every row and then of the components. Empty ones go, unless all are. */
  State update(List<Posterior> components) {
    ShardUpdates.Reply reply =
        new ShardUpdates(family(), background, densities(components)).update(engine);
    State updated = of(reply.summary(), reply.entropies());
    List<Posterior> held = held(updated.components);
    if (held.isEmpty()) {
      // The background took everything, but a mixture needs a component.
      return new State(
          components,
          new ElboSummary(
              components.stream().map(Posterior::statistics).toList(), Double.NEGATIVE_INFINITY),
          updated.entropies,
          updated.elbo);
    }
    return held.size() < components.size() ? update(held) : updated;
  }

  /**
   * The moves that gain more than this over all rows, once refitted there. They share their passes.
   * A move is given up once the updates left could not close its gap at the present pace.
   */
  List<Replacement> improving(
      List<Replacement> proposed, List<Posterior> components, double least) {
    if (proposed.isEmpty()) {
      return List.of();
    }
    WeightedDensities mixture = densities(components);
    List<Replacement> unmoved =
        refit(
            mixture,
            proposed.stream()
                .map(
                    move ->
                        new Replacement(
                            move.replaced(),
                            Arrays.stream(move.replaced()).mapToObj(components::get).toList(),
                            0))
                .toList());
    double[] before = unmoved.stream().mapToDouble(Replacement::gain).toArray();
    List<Replacement> latest = new ArrayList<>(proposed);
    List<Integer> open = IntStream.range(0, proposed.size()).boxed().toList();
    for (int left = TRIAL_UPDATES - 1; !open.isEmpty(); left--) {
      List<Replacement> refitted = refit(mixture, open.stream().map(latest::get).toList());
      List<Integer> hopeful = new ArrayList<>();
      for (int at = 0; at < open.size(); at++) {
        int index = open.get(at);
        Replacement move = refitted.get(at);
        double gain = move.gain() - before[index];
        double pace =
            left == TRIAL_UPDATES - 1 ? Double.POSITIVE_INFINITY : gain - latest.get(index).gain();
        latest.set(index, new Replacement(move.replaced(), move.replacements(), gain));
        if (left > 0 && gain <= least && gain + pace * left / 2 > least) {
          hopeful.add(index);
        }
      }
      open = hopeful;
    }
    return latest.stream().filter(move -> move.gain() > least).toList();
  }

  /** After one pass, with the ELBO of each move's own rows in place of its gain. */
  private List<Replacement> refit(WeightedDensities mixture, List<Replacement> moves) {
    List<ShardUpdates.Trial> trials =
        moves.stream()
            .map(move -> new ShardUpdates.Trial(move.replaced(), densities(move.replacements())))
            .toList();
    List<ElboSummary> summaries =
        new ShardUpdates(family(), background, mixture).update(engine, trials);
    return Parallel.map(
        moves.size(),
        index -> {
          List<Posterior> updated = posteriors(summaries.get(index));
          return new Replacement(
              moves.get(index).replaced(), held(updated), value(updated, summaries.get(index)));
        });
  }

  /** The weights are the slopes of the ELBO's log Γ(n), so that an update raises it. */
  WeightedDensities densities(List<Posterior> components) {
    return background.behind(
        components, (double) rows, count -> count < 1 ? 0 : Digamma.value(count));
  }

  List<Posterior> posteriors(ElboSummary summary) {
    return summary.statistics().stream().map(family()::posterior).toList();
  }

  private double value(List<Posterior> components, ElboSummary summary) {
    return new VariationalState(components, List.of(), summary.rest()).elbo()
        + held(components).size() * Logs.log(concentration);
  }

  private static List<Posterior> held(List<Posterior> components) {
    return components.stream().filter(each -> each.count() >= WeightedRows.LEAST_ROWS).toList();
  }
}
