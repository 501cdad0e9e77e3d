package stickbreak.core.internal.mixture.refit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;

/** Today's rows, a like number from each of today's clusters, scored by both models. */
record ReferenceRows(Model today, Model earlier, Translation translation, long key)
    implements Pass.Collecting<Chunk, ReferenceRows.Reference> {
  private static final double ROWS_OF_A_CLUSTER = 400;

  /**
   * In nats. A Gaussian that has moved four standard deviations keeps half its rows within this.
   */
  private static final double FAMILIAR_GAP = 8;

  /**
   * One row, with its component in both models.
   *
   * @param rows how many of the table's rows it stands for
   * @param gap its log density within today's cluster, less that within the earlier one
   * @param cells how many values it has
   * @param measurements as the earlier model encodes them
   */
  record Reference(
      int component,
      int earlierComponent,
      double rows,
      double gap,
      int cells,
      double weight,
      double[] measurements)
      implements Serializable {}

  /** {@code familiar} leaves out the rows that lie far from all earlier clusters. */
  record Scored(List<Reference> all, List<Reference> familiar) {}

  Scored score(Table table) {
    List<Reference> references = table.scan(this);
    if (references.isEmpty()) {
      return new Scored(references, references);
    }
    double cells = references.stream().mapToInt(Reference::cells).average().orElseThrow();
    // Today's model has seen these rows, which is worth more the more cells they have.
    double usual =
        references.stream().mapToDouble(Reference::gap).sorted().toArray()[references.size() / 2];
    double limit = FAMILIAR_GAP + cells / 10 + Math.max(0, Math.min(cells / 2, usual));
    return new Scored(
        references, references.stream().filter(reference -> reference.gap < limit).toList());
  }

  @Override
  public List<Reference> apply(Chunk chunk) {
    double[] rates =
        IntStream.range(0, today.clusters())
            .mapToDouble(
                place ->
                    Math.min(
                        1, ROWS_OF_A_CLUSTER / Math.max(1.0, (double) today.clusterSize(place))))
            .toArray();
    double highest = Arrays.stream(rates).max().orElseThrow();
    double[] shares = today.clusterWeights();
    double[] earlierShares = earlier.clusterWeights();
    BitSet used = today.usedColumns();
    List<Reference> references = new ArrayList<>();
    for (int row = 0; row < chunk.size(); row++) {
      double uniform = Keys.uniform(key, chunk.firstRow() + row);
      Score own = uniform < highest ? today.tryScore(chunk.row(row)).orElse(null) : null;
      if (own == null || uniform >= rates[today.clusterOf(own.component())]) {
        continue;
      }
      // A sparse row's zeros are cells too, unless they are counts of words.
      InputRow given = chunk.row(row);
      InputRow shared =
          translation.shared(
              today.profiledColumns() == 0 ? given : InputRow.dense(given.toDense()), used);
      Score now = today.tryScore(shared).orElse(null);
      Score then = earlier.tryScore(translation.toEarlier(shared)).orElse(null);
      if (now != null && then != null) {
        int cluster = today.clusterOf(own.component());
        int earlierCluster = earlier.clusterOf(then.component());
        double gap =
            now.logDensity()
                - then.logDensity()
                - Logs.log(shares[cluster] / earlierShares[earlierCluster]);
        references.add(
            new Reference(
                own.component(),
                then.component(),
                1 / rates[cluster],
                gap,
                (int) Arrays.stream(shared.values()).filter(value -> Math.abs(value) > 0).count(),
                given.weight(),
                Arrays.copyOf(
                    Objects.requireNonNull(earlier.encoding().encode(translation.toEarlier(shared)))
                        .row(),
                    earlier.encoding().measurements())));
      }
    }
    return references;
  }
}
