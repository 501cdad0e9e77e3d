package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * All that the bound needs of some rows. Those of the shards add up to the table's.
 *
 * @param statistics by component, with each row counted by its responsibility
 * @param rest as in {@link VariationalState}
 */
record ElboSummary(List<Statistics> statistics, double rest) implements Serializable {
  static ElboSummary of(Family family, Rows rows, WeightedRows.Assignment assignment) {
    return new ElboSummary(
        assignment.shares().stream()
            .map(share -> family.of(rows, share.rows(), share.weights()))
            .toList(),
        assignment.rest());
  }

  ElboSummary plus(ElboSummary other) {
    return new ElboSummary(
        IntStream.range(0, statistics.size())
            .mapToObj(k -> statistics.get(k).plus(other.statistics.get(k)))
            .toList(),
        rest + other.rest);
  }
}
