package stickbreak.spark.internal.stream;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.Bytes;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.engine.Jobs;
import stickbreak.spark.internal.engine.PartitionRead;
import stickbreak.spark.internal.engine.RowBatch;
import stickbreak.spark.internal.engine.VectorCells;
import stickbreak.spark.internal.ml.Training;

/**
 * A batch's good rows as a table, and the count of its bad ones. A small batch takes one Spark job.
 * The table's rows are ordered by a hash of their values, so neither the cores nor the way that the
 * source cut them into partitions bears on what is learned.
 */
final class Screening {
  private static final long VALUES_COLLECTED = 2_000_000;
  private static final long VALUES_IN_PARTITION = 2_000_000;
  private static final int VALUES_IN_CHUNK = 1 << 16;

  /** What a partition of a part holds. It keeps no rows if they are too many. */
  private record Found(int part, long good, long bad, long stored, List<Vector> kept)
      implements Serializable {}

  private record Keyed(long hash, Vector vector) {}

  private final List<StreamPart> parts;
  private final RowJudge judge;
  private final JavaRDD<Found> unlimited;
  private final List<Found> found;

  /** There is at least one part. */
  Screening(List<StreamPart> parts, RowJudge judge) {
    this.parts = parts;
    this.judge = judge;
    List<Dataset<Row>> selected =
        parts.stream().map(part -> part.rows().select(part.values(), part.flaw())).toList();
    int partitions =
        selected.stream().mapToInt(rows -> rows.queryExecution().toRdd().getNumPartitions()).sum();
    unlimited = screened(selected, judge, Long.MAX_VALUE);
    found = collect(screened(selected, judge, VALUES_COLLECTED / Math.max(1, partitions)));
  }

  long good() {
    return found.stream().mapToLong(Found::good).sum();
  }

  long bad() {
    return found.stream().mapToLong(Found::bad).sum();
  }

  long good(int part) {
    return found.stream().filter(each -> each.part == part).mapToLong(Found::good).sum();
  }

  long bad(int part) {
    return found.stream().filter(each -> each.part == part).mapToLong(Found::bad).sum();
  }

  Dataset<Row> goodRows(int part) {
    Dataset<Row> rows = parts.get(part).rows();
    return bad(part) == 0 ? rows : rows.filter(judge.column(parts.get(part)).isNull());
  }

  /** Runs {@code use} on the good rows: on the driver if they are few, and otherwise on Spark. */
  <R> R onTable(List<String> names, Settings settings, Function<Table, R> use) {
    long stored = found.stream().mapToLong(Found::stored).sum();
    if (good() == 0
        || Sizing.runsOnDriver(settings, good(), (int) Math.ceil(stored / (double) good()))) {
      boolean whole = found.stream().allMatch(each -> each.kept.size() == each.good);
      return use.apply(inMemory(names, whole ? found : collect(unlimited)));
    }
    Column values = functions.col("values");
    UDF1<Object, @Nullable Vector> asVector = VectorCells::read;
    UDF1<Vector, Long> hashed = Screening::hash;
    Column hash = functions.col("hash");
    Dataset<Row> ordered =
        IntStream.range(0, parts.size())
            .mapToObj(
                part ->
                    goodRows(part)
                        .select(
                            functions
                                .udf(asVector, SQLDataTypes.VectorType())
                                .apply(parts.get(part).values())
                                .as("values")))
            .reduce(Dataset::union)
            .orElseThrow()
            .withColumn("hash", functions.udf(hashed, DataTypes.LongType).apply(values))
            .repartition((int) (stored / VALUES_IN_PARTITION) + 1, hash)
            .sortWithinPartitions(hash);
    return Training.onTable(ordered, InputVectors.named(values, names), settings, null, use);
  }

  private static long hash(Vector vector) {
    return VectorCells.row(vector).cellHash();
  }

  private static MemoryTable inMemory(List<String> names, List<Found> found) {
    List<Vector> rows =
        found.stream()
            .flatMap(each -> each.kept.stream())
            .map(row -> new Keyed(hash(row), row))
            .sorted(Comparator.comparingLong(Keyed::hash))
            .map(Keyed::vector)
            .toList();
    List<Chunk> chunks = new ArrayList<>();
    int first = 0;
    long stored = 0;
    for (int row = 0; row < rows.size(); row++) {
      stored += Math.max(1, rows.get(row).numActives());
      if (stored >= VALUES_IN_CHUNK || row == rows.size() - 1) {
        chunks.add(
            RowBatch.of(rows.subList(first, row + 1), new double[0], PartitionRead.EMPTY)
                .at(first, names.size()));
        first = row + 1;
        stored = 0;
      }
    }
    return new MemoryTable(names, chunks);
  }

  private static List<Found> collect(JavaRDD<Found> screened) {
    return Jobs.collect(screened, partition -> Bytes.of(partition.next()));
  }

  private static JavaRDD<Found> screened(List<Dataset<Row>> selected, RowJudge judge, long budget) {
    return IntStream.range(0, selected.size())
        .mapToObj(
            part -> {
              DataType type = selected.get(part).schema().fields()[0].dataType();
              return selected
                  .get(part)
                  .queryExecution()
                  .toRdd()
                  .toJavaRDD()
                  .mapPartitions(
                      rows -> List.of(screen(part, rows, type, judge, budget)).iterator());
            })
        .reduce(JavaRDD::union)
        .orElseThrow();
  }

  private static Found screen(
      int part, Iterator<InternalRow> rows, DataType type, RowJudge judge, long budget) {
    List<Vector> kept = new ArrayList<>();
    long good = 0;
    long bad = 0;
    long stored = 0;
    while (rows.hasNext()) {
      InternalRow row = rows.next();
      Vector vector = row.isNullAt(1) ? VectorCells.read(row, 0, type) : null;
      if (vector == null || judge.whyBad(vector) != null) {
        bad++;
        continue;
      }
      good++;
      stored += Math.max(1, vector.numActives());
      if (stored <= budget) {
        kept.add(vector);
      } else {
        kept.clear();
      }
    }
    return new Found(part, good, bad, stored, kept);
  }
}
