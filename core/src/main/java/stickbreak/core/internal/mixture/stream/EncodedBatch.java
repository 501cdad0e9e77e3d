package stickbreak.core.internal.mixture.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.EncodingSharder;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Reducer;
import stickbreak.core.internal.runtime.engine.Table;

/** A batch's encoded rows. The driver holds them all, or of a large batch one shard. */
final class EncodedBatch {
  private static final int MOST_ROWS = 50_000;
  private static final int USUAL_ROWS = 10_000;
  private static final int USUAL_VALUES = 1_000_000;
  private final Table table;
  private final EncodingSharder sharder;
  private final Rows carried;
  private final Rows held;
  private final long key;

  /** {@code waiting} and {@code outliers} are rows of earlier batches, as given and encoded. */
  EncodedBatch(
      Table table, List<InputRow> waiting, List<double[]> outliers, Encoding encoding, long key) {
    int most =
        encoding.words().length > 0
            ? USUAL_ROWS
            : Math.max(USUAL_ROWS, Math.min(MOST_ROWS, USUAL_VALUES / encoding.columns()));
    this.table = table;
    this.key = key;
    sharder = EncodingSharder.of(encoding, (int) ((table.rows() + most - 1) / most), key);
    Rows old = Rows.of(encoding.columns(), outliers);
    carried =
        waiting.isEmpty()
            ? old
            : old.plus(
                firstShard(
                    table(encoding.names(), waiting), EncodingSharder.of(encoding, 1, ~key)));
    held =
        carried.size() == 0 ? firstShard(table, sharder) : carried.plus(firstShard(table, sharder));
  }

  /** In the order in which they came. */
  Rows held() {
    return held;
  }

  boolean isWhole() {
    return sharder.shards() == 1;
  }

  /** Each component's statistics over all shards. */
  List<Statistics> statistics(Family family, WeightedDensities mixture) {
    long fillKey = key;
    Pass<Rows, List<Statistics>> summing =
        Pass.of(
            shard -> {
              Rows rows = Imputation.fill(shard, mixture, fillKey);
              return SoftAssignments.of(rows, mixture).statistics(family, rows);
            },
            Reducer.byPlace(Statistics::plus));
    try (Engine engine = table.shard(sharder)) {
      return summing.combine(summing.apply(carried), engine.read(summing));
    }
  }

  private static Rows firstShard(Table table, EncodingSharder sharder) {
    Pass.Collecting<Chunk, RowBlock> first =
        chunk -> sharder.deal(chunk).stream().filter(block -> block.shard() == 0).toList();
    return sharder.assemble(0, table.scan(first));
  }

  /** Some rows as a table, which is the same whether they came dense or sparse. */
  static Table table(List<String> names, List<InputRow> rows) {
    List<InputRow> sparse = rows.stream().map(InputRow::toSparse).toList();
    int[] starts = new int[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      starts[row + 1] = starts[row] + sparse.get(row).values().length;
    }
    return new MemoryTable(
        names,
        List.of(
            new Chunk(
                0,
                names.size(),
                sparse.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray(),
                starts,
                sparse.stream()
                    .flatMapToInt(row -> IntStream.range(0, row.values().length).map(row::column))
                    .toArray(),
                new double[0])));
  }
}
