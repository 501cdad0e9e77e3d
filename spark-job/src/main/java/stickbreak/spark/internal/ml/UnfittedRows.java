package stickbreak.spark.internal.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.Bytes;
import stickbreak.spark.internal.engine.Jobs;
import stickbreak.spark.internal.engine.VectorCells;

/**
 * Brings a sample of a fit's rows to the driver with their unfitted columns, to describe the
 * clusters by those. The rows are scored anew, because a second reading may give them in another
 * order.
 */
public final class UnfittedRows {
  private static final long MOST_ROWS = 20_000;
  private static final long MOST_VALUES = 4_000_000;

  /** What a cell of text is reckoned to take, in numbers. */
  private static final int TEXT_VALUES = 50;

  private static final int ROWS_TO_JUDGE = 2_000;
  private static final long KEY = 0x41c64e;

  /** Spark's rising ids hold the partition above this many bits. */
  private static final int PARTITION_SHIFT = 33;

  private UnfittedRows() {}

  /**
   * It reads a small table once. It reads a large one twice, unless its first rows show only ids.
   */
  public static FitResult describe(
      FitResult fit,
      Dataset<?> data,
      Column values,
      List<UnfittedColumn> offered,
      Settings settings) {
    long rows = fit.summary().rows();
    Set<String> features = Set.copyOf(fit.model().columns());
    List<UnfittedColumn> others =
        offered.stream().filter(column -> !features.contains(column.name())).toList();
    List<UnfittedColumn> columns =
        others.isEmpty() || rows <= MOST_ROWS ? others : promising(data, others);
    if (columns.isEmpty()) {
      return fit;
    }
    Model model = fit.model();
    double width =
        columns.stream()
                .mapToInt(column -> column.kind() == ColumnKind.TEXT ? TEXT_VALUES : 1)
                .sum()
            + (model.profiledColumns() > 0
                ? model.profiledColumns()
                : fit.rows().uniform().stream()
                    .mapToInt(row -> 2 * row.values().toSparse().values().length)
                    .average()
                    .orElse(0));
    UDF1<@Nullable Object, @Nullable Vector> compact =
        cell -> {
          Vector vector = VectorCells.read(cell);
          return vector == null ? null : vector.compressed();
        };
    Column vectors = functions.udf(compact, SQLDataTypes.VectorType()).apply(values);
    double rate = Math.min(MOST_ROWS, MOST_VALUES / width) / (double) rows;
    List<Row> sample = new ArrayList<>();
    List<InputRow> inputs = new ArrayList<>();
    Column[] selected =
        Stream.concat(columns.stream().map(UnfittedColumn::selected), Stream.of(vectors))
            .toArray(Column[]::new);
    for (Row row :
        (rate >= 1 ? data : data.where(picked(data, rate))).select(selected).collectAsList()) {
      Vector vector = VectorCells.read(row.get(columns.size()));
      if (vector != null) {
        sample.add(row);
        inputs.add(VectorCells.row(vector));
      }
    }
    return fit.describedBy(
        inputs,
        assigned -> {
          List<Row> kept = Arrays.stream(assigned).mapToObj(sample::get).toList();
          return IntStream.range(0, columns.size())
              .mapToObj(at -> columns.get(at).read(kept, at, rows))
              .flatMap(Optional::stream)
              .toList();
        },
        settings);
  }

  /**
   * Less the columns of text whose first cells are all different, and are neither prose nor dates.
   */
  private static List<UnfittedColumn> promising(Dataset<?> data, List<UnfittedColumn> columns) {
    List<Row> first =
        data.select(columns.stream().map(UnfittedColumn::selected).toArray(Column[]::new))
            .takeAsList(ROWS_TO_JUDGE);
    return IntStream.range(0, columns.size())
        .filter(
            at ->
                columns.get(at).kind() != ColumnKind.TEXT
                    || first.stream().map(row -> row.get(at)).distinct().count() < first.size()
                    || columns.get(at).read(first, at, first.size()).isPresent())
        .mapToObj(columns::get)
        .toList();
  }

  /** By a hash of each row's place in the whole input, so that Spark's splits do not bear on it. */
  private static Column picked(Dataset<?> data, double rate) {
    List<Long> sizes =
        Jobs.collect(
            data.select().queryExecution().toRdd().toJavaRDD(),
            partition -> {
              long size = 0;
              for (; partition.hasNext(); partition.next()) {
                size++;
              }
              return Bytes.of(size);
            });
    long[] starts = new long[sizes.size() + 1];
    Arrays.setAll(starts, at -> at == 0 ? 0 : starts[at - 1] + sizes.get(at - 1));
    UDF1<Long, Boolean> keeps =
        id -> {
          int partition = (int) (id >>> PARTITION_SHIFT);
          // A query that shuffles may be split otherwise this time.
          long place =
              partition < starts.length
                  ? starts[partition] + id - ((long) partition << PARTITION_SHIFT)
                  : id;
          return Keys.uniform(KEY, place) < rate;
        };
    return functions
        .udf(keeps, DataTypes.BooleanType)
        .apply(functions.monotonically_increasing_id());
  }
}
