package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Reducer;

/** The shards' half of variational updates. A mixture's last density is the background. */
record ShardUpdates(Family family, Background background, WeightedDensities mixture)
    implements Serializable {
  record Reply(ElboSummary summary, PairEntropies entropies) implements Serializable {
    Reply plus(Reply other) {
      return new Reply(summary.plus(other.summary), entropies.plus(other.entropies));
    }
  }

  /** A proposed move: the places that it replaces, and the densities that share out their rows. */
  record Trial(int[] group, WeightedDensities replacements) implements Serializable {}

  /** Updates the whole mixture. */
  Reply update(Engine engine) {
    return engine.read(Pass.of(this::updateShard, Reply::plus));
  }

  /** Updates each move's components, on the rows of those that it would replace. */
  List<ElboSummary> update(Engine engine, List<Trial> trials) {
    return engine.read(Pass.of(rows -> tryOn(rows, trials), Reducer.byPlace(ElboSummary::plus)));
  }

  private Reply updateShard(Rows rows) {
    WeightedRows.Assignment assignment = WeightedRows.whole(rows, rows, background).assign(mixture);
    return new Reply(
        ElboSummary.of(family, rows, assignment),
        PairEntropies.of(assignment.responsibilities(), rows.size()));
  }

  private List<ElboSummary> tryOn(Rows rows, List<Trial> trials) {
    WeightedRows shard = WeightedRows.whole(rows, rows, background);
    List<Responsibilities> responsibilities = shard.assign(mixture).responsibilities();
    List<ElboSummary> summaries = new ArrayList<>();
    for (Trial trial : trials) {
      WeightedRows part = shard.part(responsibilities, trial.group);
      summaries.add(ElboSummary.of(family, part.rows(), part.assign(trial.replacements)));
    }
    return summaries;
  }
}
