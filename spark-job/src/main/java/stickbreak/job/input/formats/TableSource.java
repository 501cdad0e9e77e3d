package stickbreak.job.input.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.text.MessageText;

/** A typed table after {@code --where}, in an order that no setting of Spark changes. */
final class TableSource implements Source {
  private static final String FILE = "file";
  private static final String SPLIT = "split";
  private static final String TURN = "turn";
  private static final String MARK = "mark";

  private final InputName origin;
  private final OpenedTable table;
  private final @Nullable Where where;
  private final Header header;
  private final StructField[] fields;
  private final Dataset<Row> placed;
  private final Dataset<Row> rows;
  private final long count;

  TableSource(InputName origin, OpenedTable table, @Nullable Where where) {
    this.origin = origin;
    this.table = table;
    this.where = where;
    fields = Arrays.copyOf(table.rows().schema().fields(), table.columns());
    header =
        new Header(
            Stream.of(fields)
                .map(StructField::name)
                .filter(name -> !name.equals(TextLines.PROBLEM))
                .toList());
    Dataset<Row> kept = where == null ? table.rows() : where.apply(table.rows(), header);
    placed = read(() -> placed(kept));
    Dataset<Row> cells = read(this::ordered).drop(FILE, SPLIT, TURN, MARK);
    rows = origin.oneFile() ? cells : cells.persist(StorageLevel.DISK_ONLY());
    count = read(rows::count);
    if (count == 0) {
      close();
      throw where == null ? origin.hasNoRows() : where.keepsNoRow();
    }
  }

  /** The cells by position, then where each row lies. */
  private Dataset<Row> placed(Dataset<Row> kept) {
    Column mark = table.marker() == null ? functions.lit(0) : table.marker().column();
    Stream<String> ids = IntStream.range(0, kept.columns().length).mapToObj(Source::id);
    Dataset<Row> marked =
        kept.select(functions.col("*"), mark)
            .toDF(Stream.concat(ids, Stream.of(MARK)).toArray(String[]::new));
    try {
      return select(marked, functions.input_file_name(), functions.input_file_block_start());
    } catch (Exception e) {
      // A view that joins tables has no one file for a row.
      if (e instanceof AnalysisException) {
        return select(marked, functions.lit(""), functions.lit(0L));
      }
      throw e;
    }
  }

  private Dataset<Row> select(Dataset<Row> marked, Column file, Column split) {
    Column turn = functions.monotonically_increasing_id().as(TURN);
    return marked.select(
        Stream.concat(
                IntStream.range(0, fields.length).mapToObj(Source::column),
                Stream.of(functions.col(MARK), turn, file.as(FILE), split.as(SPLIT)))
            .toArray(Column[]::new));
  }

  /** Spark packs files into partitions by size and by the cores, which would reorder the rows. */
  private Dataset<Row> ordered() {
    if (origin.oneFile()) {
      return placed;
    }
    Column[] order = Stream.of(FILE, SPLIT, TURN).map(functions::col).toArray(Column[]::new);
    int partitions = Math.max(1, placed.javaRDD().getNumPartitions());
    return placed.repartitionByRange(partitions, order).sortWithinPartitions(order);
  }

  private <T> T read(Supplier<T> action) {
    Where condition = where;
    return origin.read(() -> condition == null ? action.get() : condition.evaluate(action));
  }

  @Override
  public Dataset<Row> rows() {
    return rows;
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
  public Kind kind(int position) {
    DataType type = fields[position].dataType();
    Kind typed;
    if (type instanceof ArrayType array) {
      DataType element = array.elementType();
      typed =
          element instanceof NumericType || element instanceof BooleanType
              ? Kind.VECTOR
              : Kind.OTHER;
    } else if (type instanceof NumericType) {
      typed = Kind.NUMBER;
    } else if (type instanceof BooleanType) {
      typed = Kind.BOOLEAN;
    } else if (type instanceof StringType) {
      typed = Kind.TEXT;
    } else {
      typed = type.equals(SQLDataTypes.VectorType()) ? Kind.VECTOR : Kind.OTHER;
    }
    return table.kinds().getOrDefault(position, typed);
  }

  @Override
  public Optional<String> whyNotNumeric(int position) {
    if (table.reasons().containsKey(position)) {
      return Optional.of(table.reasons().get(position));
    }
    // pandas' name for an index that has none outlasts a copy by another tool.
    if (header.name(position).matches("__index_level_\\d+__")) {
      return Optional.of(ColumnarFiles.INDEX);
    }
    String type = fields[position].dataType().typeName();
    return switch (kind(position)) {
      case NUMBER, BOOLEAN, VECTOR -> Optional.empty();
      case TEXT -> Optional.of("text");
      case EMPTY -> Optional.of("empty");
      case OTHER -> Optional.of(type.startsWith("timestamp") ? "date" : type);
    };
  }

  @Override
  public Column number(int position) {
    return isText(position) ? TextCells.number(cell(position)) : Source.super.number(position);
  }

  @Override
  public Column text(int position) {
    Column text = Source.super.text(position);
    return kind(position) == Kind.NUMBER
        ? functions.when(functions.not(TextCells.missing(text)), text)
        : text;
  }

  @Override
  public Column vector(int position) {
    if (isText(position)) {
      return functions.transform(elements(position), TextCells::number);
    }
    return fields[position].dataType() instanceof ArrayType
        ? cell(position).cast(DataTypes.createArrayType(DataTypes.DoubleType))
        : table.vectors().getOrDefault(position, cell(position));
  }

  /** Whether the column's type is text, or arrays of it. */
  private boolean isText(int position) {
    DataType type = fields[position].dataType();
    return (type instanceof ArrayType array ? array.elementType() : type) instanceof StringType;
  }

  /** Spark makes text of a whole JSON column of arrays if one cell is no array. */
  private Column elements(int position) {
    return fields[position].dataType() instanceof ArrayType
        ? cell(position)
        : functions.from_json(cell(position), DataTypes.createArrayType(DataTypes.StringType));
  }

  @Override
  public long countRows(List<Integer> numeric) {
    for (int position : numeric) {
      if (isText(position)) {
        refuseText(position);
      }
    }
    return count;
  }

  @Override
  public Column malformed() {
    return fields.length > header.size() ? cell(header.size()) : Source.super.malformed();
  }

  @Override
  public Column badCell(List<Integer> numbers, List<Integer> vectors) {
    Stream<Column> reasons =
        Stream.concat(numbers.stream(), vectors.stream())
            .filter(this::isText)
            .map(
                position ->
                    functions.concat(
                        functions.lit(
                            "Column " + MessageText.quote(header.name(position)) + " has '"),
                        badText(position, vectors.contains(position)),
                        functions.lit(
                            vectors.contains(position)
                                ? "', where an array of numbers belongs."
                                : "', where a number belongs.")));
    return functions.coalesce(
        Stream.concat(reasons, Stream.of(Source.super.malformed())).toArray(Column[]::new));
  }

  /** The text in a cell that is neither a number nor missing; null if there is none. */
  private Column badText(int position, boolean vector) {
    Column cell = cell(position).cast(DataTypes.StringType);
    return vector
        ? functions
            .when(
                elements(position).isNotNull(),
                functions.array_min(functions.transform(elements(position), TextCells::bad)))
            .when(functions.not(TextCells.missing(cell)), cell)
        : TextCells.bad(cell);
  }

  private void refuseText(int position) {
    Column bad = badText(position, kind(position) == Kind.VECTOR);
    List<Tuple2<Row, Long>> first =
        rows.select(bad).javaRDD().zipWithIndex().filter(row -> !row._1().isNullAt(0)).take(1);
    if (!first.isEmpty()) {
      throw new BadInputException(
          "Column %s has %s in %s, where %s. Correct it, or leave the column out (--exclude)."
              .formatted(
                  MessageText.quote(header.name(position)),
                  MessageText.quote(first.get(0)._1().getString(0)),
                  place(first.get(0)._2()),
                  kind(position) == Kind.VECTOR
                      ? "an array of numbers belongs"
                      : "a number belongs"));
    }
  }

  @Override
  public String place(long row) {
    OpenedTable.Marker marker = table.marker();
    if (marker == null) {
      return Source.super.place(row) + (where == null ? "" : " after --where");
    }
    Row found =
        ordered()
            .select(FILE, MARK)
            .javaRDD()
            .zipWithIndex()
            .filter(pair -> pair._2() == row)
            .first()
            ._1();
    return marker.place().apply(found.getString(0), found.get(1));
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(header.warnings().stream(), table.warnings().stream()).toList();
  }

  @Override
  public void close() {
    if (!origin.oneFile() && !rows.sparkSession().sparkContext().isStopped()) {
      rows.unpersist();
    }
  }
}
