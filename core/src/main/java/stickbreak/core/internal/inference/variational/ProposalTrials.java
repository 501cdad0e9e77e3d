package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Pass;

/** Updates the components of proposed moves, each on the rows of those that it would replace. */
record ProposalTrials(
    Family family, Background background, WeightedDensities mixture, List<Trial> trials)
    implements Pass<Rows, List<ElboSummary>> {
  /** The group's places in the mixture, and the densities that share out its rows. */
  record Trial(int[] group, WeightedDensities replacements) implements Serializable {}

  @Override
  public List<ElboSummary> apply(Rows rows) {
    WeightedRows shard = WeightedRows.whole(rows, rows, background);
    List<Responsibilities> shares = shard.assign(mixture).shares();
    return trials.stream()
        .map(
            trial -> {
              WeightedRows part = shard.part(shares, trial.group);
              return ElboSummary.of(family, part.rows(), part.assign(trial.replacements));
            })
        .toList();
  }

  @Override
  public List<ElboSummary> combine(List<ElboSummary> earlier, List<ElboSummary> later) {
    return IntStream.range(0, earlier.size())
        .mapToObj(trial -> earlier.get(trial).plus(later.get(trial)))
        .toList();
  }
}
