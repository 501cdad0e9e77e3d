package stickbreak.job.output.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.csv.CsvSource;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.stream.StreamSink;

/** {@code assignments/}: every row and column of the input, then the model's answer. */
public final class Assignments {

  private static final String ANSWER = "answer";

  /** Spark's own patterns drop microseconds, and the seconds of an old local time's offset. */
  private static final Map<String, String> EXACT_TIMES =
      Map.of(
          "timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
          "timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS");

  private final Source source;
  private final List<String> added;
  private final List<String> reserved;
  private final boolean csv;
  private final boolean defuse;
  private final List<Column> passed = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable OutputTable table;

  /** Refuses a column that the format cannot hold. A null format follows the input's. */
  public Assignments(
      Source source, List<String> added, @Nullable String format, boolean keepFormulas) {
    this(source, added, added, format, keepFormulas);
  }

  /**
   * An input column with one of the {@code reserved} names, which include the added, is renamed.
   */
  public Assignments(
      Source source,
      List<String> added,
      List<String> reserved,
      @Nullable String format,
      boolean keepFormulas) {
    this.source = source;
    this.added = added;
    this.reserved = reserved;
    csv = format == null ? source.delimited() : format.equals("csv");
    defuse = csv && !keepFormulas;
    Column[] cells =
        IntStream.range(0, source.header().size()).mapToObj(source::cell).toArray(Column[]::new);
    if (csv && source instanceof CsvSource text) {
      for (int position = 0; position < cells.length; position++) {
        cells[position] = text.holdsText(position) ? asText(cells[position]) : cells[position];
      }
    } else if (csv) {
      StructField[] fields = source.rows().select(cells).schema().fields();
      for (int position = 0; position < cells.length; position++) {
        cells[position] = flatten(position, fields[position].dataType());
      }
    }
    for (int position = 0; position < cells.length; position++) {
      passed.add(cells[position].as(name(position)));
    }
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Has {@link #write} offer a table the cells that Parquet output would hold. */
  public void copyTo(@Nullable OutputTable table) {
    this.table = table;
    if (table != null) {
      table.checkColumns(source.rows().select(typed().passed.toArray(Column[]::new)));
    }
  }

  private Assignments typed() {
    return new Assignments(source, added, "parquet", true);
  }

  /** {@code answer} is a struct with the added columns, or null for a row with no usable value. */
  public void write(ResultFolder folder, Column answer) {
    write(rows(source.rows(), answer).write(), folder.path(ResultFolder.ASSIGNMENTS));
    offerToTable(answer);
  }

  /** Gives the table, if there is one, the rows that it will publish. */
  public void offerToTable(Column answer) {
    if (table != null) {
      table.offer(typed().rows(source.rows(), answer));
    }
  }

  /** Adds some of the source's rows to a folder. */
  public void append(Dataset<Row> some, Column answer, String folder) {
    write(rows(some, answer).write().mode("append"), folder);
  }

  /** In Parquet, writes other cells for a column. */
  public void retype(int position, Column cells) {
    if (!csv) {
      passed.set(position, cells.as(name(position)));
    }
  }

  public boolean isCsv() {
    return csv;
  }

  /** The names and types under which the input's columns are written. */
  public StructType layout() {
    return source.rows().select(passed.toArray(Column[]::new)).schema();
  }

  /** A column of the input as it is written. */
  public Column cells(int position) {
    return passed.get(position);
  }

  /** Writes these in place of the input's columns. */
  public void pass(List<Column> columns) {
    passed.clear();
    passed.addAll(columns);
  }

  private void write(DataFrameWriter<Row> writer, String path) {
    // Only the whole result gets the mark.
    writer.option(StreamSink.MARK_SUCCESS, false);
    if (csv) {
      // By default Spark trims cells, escapes with a backslash and writes "" for an empty cell.
      writer
          .option("header", true)
          .option("escape", "\"")
          .option("emptyValue", "")
          .option("ignoreLeadingWhiteSpace", false)
          .option("ignoreTrailingWhiteSpace", false)
          .csv(path);
    } else {
      writer.parquet(path);
    }
  }

  private Dataset<Row> rows(Dataset<Row> some, Column answer) {
    List<Column> columns = new ArrayList<>(passed);
    Dataset<Row> answered = some.withColumn(ANSWER, answer);
    StructType types = (StructType) answered.schema().apply(ANSWER).dataType();
    for (String name : added) {
      Column field = functions.col(ANSWER).getField(name);
      DataType type = types.apply(name).dataType();
      Column flat =
          type instanceof ArrayType
              ? functions.to_json(field)
              : type instanceof StringType ? asText(field) : field;
      columns.add((csv ? flat : field).as(name));
    }
    return answered.select(columns.toArray(Column[]::new));
  }

  private String name(int position) {
    Header header = source.header();
    String name = header.name(position);
    if (reserved.stream().anyMatch(name::equalsIgnoreCase)) {
      String kept = header.unused("input_" + name);
      warnings.add(
          "The input's column %s is written as %s, since the output has its own."
              .formatted(MessageText.quote(name), MessageText.quote(kept)));
      return kept;
    }
    String safe = defuse ? Formulas.defuse(name) : name;
    return safe.equals(name) ? name : header.unused(safe);
  }

  /** A typed column as CSV can hold it. */
  private Column flatten(int position, DataType type) {
    Column cell = source.cell(position);
    if (type instanceof StringType) {
      return asText(cell);
    }
    if (type.equals(SQLDataTypes.VectorType())) {
      UDF1<@Nullable Object, @Nullable String> print =
          vector -> vector == null ? null : vector.toString();
      return functions.udf(print, DataTypes.StringType).apply(cell);
    }
    if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
      return functions.to_json(cell, EXACT_TIMES);
    }
    if (type.equals(DataTypes.TimestampType) || type.equals(DataTypes.TimestampNTZType)) {
      // Three digits, as Spark writes them, where the rest are zeros.
      Column exact = functions.to_csv(functions.struct(cell), EXACT_TIMES);
      return functions.when(
          cell.isNotNull(), functions.regexp_replace(exact, "(\\.\\d{3})000", "$1"));
    }
    if (type.equals(DataTypes.NullType)) {
      return cell.cast(DataTypes.StringType);
    }
    if (!(type instanceof AtomicType) || List.of("binary", "variant").contains(type.typeName())) {
      throw new BadInputException(
          "Column %s has the type %s, which CSV cannot hold. Use --output-format parquet."
              .formatted(MessageText.quote(source.header().name(position)), type.typeName()));
    }
    return cell;
  }

  private Column asText(Column cell) {
    UDF1<@Nullable String, @Nullable String> guard =
        text -> text == null ? null : Formulas.defuse(text);
    return defuse ? functions.udf(guard, DataTypes.StringType).apply(cell) : cell;
  }
}
