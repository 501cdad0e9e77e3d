package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Reducer;

/**
 * All that the ELBO needs of some rows. Those of the shards add up to the table's.
 *
 * @param statistics by component, with each row counted by its responsibility
 * @param rest as in {@link VariationalState}
 */
record ElboSummary(List<Statistics> statistics, double rest) implements Serializable {
  static ElboSummary of(Family family, Rows rows, WeightedRows.Assignment assignment) {
    return new ElboSummary(
        assignment.responsibilities().stream()
            .map(share -> share.statistics(family, rows))
            .toList(),
        assignment.rest());
  }

  ElboSummary plus(ElboSummary other) {
    return new ElboSummary(
        Reducer.byPlace(Statistics::plus).combine(statistics, other.statistics), rest + other.rest);
  }
}
