package stickbreak.job.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.console.Words;

/** Parquet files, through Spark's reader. */
public final class ParquetSource implements Source {
  private static final String FILE = "file";
  private static final String ROW = "row";

  private final InputFiles input;
  private final @Nullable Where where;
  private final Header header;
  private final StructField[] fields;
  private final Dataset<Row> placed;
  private @Nullable Dataset<Row> ordered;

  /** A partition's rows, and the first cell in it that is no finite number. */
  private record Count(long rows, @Nullable Flaw flaw) implements Serializable {}

  private record Flaw(int feature, String value, String file, long row) implements Serializable {}

  public ParquetSource(SparkSession spark, InputFiles input, @Nullable Where where) {
    this.input = input;
    this.where = where;
    Dataset<Row> table = readable(input, () -> open(spark, input));
    fields = table.schema().fields();
    header = new Header(List.of(table.columns()));
    List<Column> columns = new ArrayList<>();
    for (int position = 0; position < fields.length; position++) {
      String quoted = "`" + fields[position].name().replace("`", "``") + "`";
      columns.add(functions.col(quoted).as(Source.id(position)));
    }
    Column metadata = table.metadataColumn("_metadata");
    columns.add(metadata.getField("file_path").as(FILE));
    columns.add(metadata.getField("row_index").as(ROW));
    Dataset<Row> kept = where == null ? table : where.apply(table, header);
    placed = kept.select(columns.toArray(Column[]::new));
  }

  @Override
  public Dataset<Row> rows() {
    if (ordered == null) {
      // Spark packs files into partitions by size and by the cores, which would reorder the rows.
      ordered =
          input.files().size() == 1
              ? placed.drop(FILE, ROW)
              : placed.sort(FILE, ROW).drop(FILE, ROW).persist(StorageLevel.DISK_ONLY());
    }
    return ordered;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean delimited() {
    return false;
  }

  @Override
  public Optional<String> whyNotNumeric(int position) {
    DataType type = fields[position].dataType();
    return type instanceof NumericType ? Optional.empty() : Optional.of(type.typeName());
  }

  @Override
  public long countCompleteRows(List<Integer> positions) {
    List<Column> columns = new ArrayList<>(List.of(functions.col(FILE), functions.col(ROW)));
    for (int position : positions) {
      Optional<String> type = whyNotNumeric(position);
      if (type.isPresent()) {
        throw new BadInputException(
            "Column %s has the type %s, and a feature must be a number. Cast it, or leave it out."
                .formatted(Words.quote(header.name(position)), type.get()));
      }
      columns.add(Source.column(position).cast(DataTypes.DoubleType));
    }
    Supplier<List<Count>> action =
        () ->
            placed
                .select(columns.toArray(Column[]::new))
                .javaRDD()
                .mapPartitions(ParquetSource::count)
                .collect();
    long rows = 0;
    for (Count count : readable(input, where == null ? action : () -> where.evaluate(action))) {
      Flaw flaw = count.flaw();
      if (flaw != null) {
        throw new BadInputException(
            "Column %s has %s in row %d of %s, and a feature needs a finite number. %s"
                .formatted(
                    Words.quote(header.name(positions.get(flaw.feature()))),
                    flaw.value(),
                    flaw.row() + 1,
                    flaw.file(),
                    "Drop such rows with --where, or leave the column out."));
      }
      rows += count.rows();
    }
    if (rows == 0) {
      throw where != null
          ? where.keepsNoRow()
          : new BadInputException(
              "--input %s has no rows. Give a table with rows.".formatted(input.given()));
    }
    return rows;
  }

  @Override
  public List<String> warnings() {
    return header.warnings();
  }

  private static Dataset<Row> open(SparkSession spark, InputFiles input) {
    String[] literals =
        input.roots().stream()
            .map(root -> root.toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0"))
            .toArray(String[]::new);
    // Without the merge, a column that only some files have would be dropped unnoticed.
    return spark.read().option("mergeSchema", true).parquet(literals);
  }

  private static Iterator<Count> count(Iterator<Row> rows) {
    long count = 0;
    for (; rows.hasNext(); count++) {
      Row row = rows.next();
      for (int cell = 2; cell < row.size(); cell++) {
        if (row.isNullAt(cell) || !Double.isFinite(row.getDouble(cell))) {
          String value = String.valueOf(row.get(cell));
          Flaw flaw = new Flaw(cell - 2, value, row.getString(0), row.getLong(1));
          return List.of(new Count(count, flaw)).iterator();
        }
      }
    }
    return List.of(new Count(count, null)).iterator();
  }

  /** Tells files that are not one Parquet table from other failures, such as a lost executor. */
  private static <T> T readable(InputFiles input, Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception e) {
      for (Throwable cause : ExceptionUtils.getThrowableList(e)) {
        String line = Words.firstLine(cause);
        if (cause instanceof AnalysisException
            || line.startsWith("[CANNOT_MERGE_")
            || (line.contains("is not a Parquet file") && cause.getCause() == null)) {
          throw new BadInputException(
              "--input %s is not one whole Parquet table. Check its files: %s"
                  .formatted(input.given(), line));
        }
      }
      throw e;
    }
  }
}
