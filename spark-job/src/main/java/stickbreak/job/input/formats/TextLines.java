package stickbreak.job.input.formats;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.InputVectors;

/** Files of one row a line, through Spark's text reader, which splits and unpacks them. */
record TextLines(SparkSession spark, InputName origin, Dataset<Row> lines, Column file) {
  /** The last column of {@link #tolerating} lines. */
  static final String PROBLEM = "_stickbreak_problem";

  private static final String LINE = "_stickbreak_line";

  /** Learns from lines on an executor. */
  interface Inspector extends Serializable {
    /** Returns what is wrong with the line and how to mend it, or null. */
    @Nullable String inspect(byte[] line);
  }

  interface Factory<I> extends Supplier<I>, Serializable {}

  /** What the lines of one split of one file gave. */
  private record Part<I>(
      String file, long start, I inspector, @Nullable String problem, byte[] lastLine)
      implements Serializable {}

  static TextLines of(SparkSession spark, InputName origin, List<Path> files) {
    Dataset<Row> scan = FileScans.load(spark.read().format("text"), files);
    return new TextLines(
        spark, origin, scan.select(functions.col("value").as(LINE)), FileScans.file(scan));
  }

  /** These lines with a harmless one for each that is bad, and with {@link #PROBLEM} to say so. */
  TextLines tolerating(Factory<? extends Inspector> factory, String harmless) {
    UDF1<byte[], @Nullable String> check =
        line -> {
          String problem = problem(factory.get(), line);
          return problem == null
              ? null
              : "The line %s It is: %s"
                  .formatted(problem, new String(line, StandardCharsets.UTF_8));
        };
    Dataset<Row> checked =
        filled()
            .withColumn(
                PROBLEM,
                functions
                    .udf(check, DataTypes.StringType)
                    .apply(line().cast(DataTypes.BinaryType)));
    return new TextLines(
        spark,
        origin,
        checked.withColumn(
            LINE, functions.when(functions.col(PROBLEM).isNull(), line()).otherwise(harmless)),
        file);
  }

  private static @Nullable String problem(Inspector inspector, byte[] line) {
    return isUtf16(line) ? "is not UTF-8. Save the file as UTF-8." : inspector.inspect(line);
  }

  static Column line() {
    return functions.col(LINE);
  }

  /** The lines that are not blank. */
  Dataset<Row> filled() {
    return lines.filter(line().rlike("\\S"));
  }

  /** These cells of some of the lines, and then {@link #PROBLEM} if bad lines are tolerated. */
  OpenedTable table(Dataset<Row> some, List<Column> cells) {
    List<Column> all = new ArrayList<>(cells);
    Arrays.stream(lines.columns()).skip(1).map(InputVectors::column).forEach(all::add);
    all.add(line());
    OpenedTable.Marker marker =
        new OpenedTable.Marker(
            line().cast(DataTypes.BinaryType), (file, line) -> place(file, (byte[]) line));
    return new OpenedTable(
        some.select(all.toArray(Column[]::new)),
        all.size() - 1,
        file,
        marker,
        Map.of(),
        Map.of(),
        Map.of(),
        List.of());
  }

  /** Shows every line to an inspector, and refuses the first bad one. They return in order. */
  <I extends Inspector> List<I> inspect(Factory<I> factory) {
    return inspectFiles(factory).values().stream().flatMap(List::stream).toList();
  }

  /** As {@link #inspect}, with the inspectors of each file that has lines. */
  <I extends Inspector> Map<Path, List<I>> inspectFiles(Factory<I> factory) {
    List<Part<I>> parts =
        new ArrayList<>(
            filled()
                .select(
                    line().cast(DataTypes.BinaryType),
                    functions.input_file_name(),
                    functions.input_file_block_start())
                .javaRDD()
                .mapPartitions(rows -> inspect(rows, factory))
                .collect());
    if (parts.isEmpty()) {
      throw origin.hasNoRows();
    }
    parts.sort(Comparator.<Part<I>, String>comparing(Part::file).thenComparingLong(Part::start));
    for (Part<I> part : parts) {
      if (part.problem() != null) {
        throw new BadInputException(
            "Cannot read %s, which %s"
                .formatted(place(part.file(), part.lastLine()), describe(part)));
      }
    }
    Map<Path, List<I>> byFile = new LinkedHashMap<>();
    for (Part<I> part : parts) {
      byFile
          .computeIfAbsent(FileNames.at(part.file()), key -> new ArrayList<>())
          .add(part.inspector());
    }
    return byFile;
  }

  private static String describe(Part<?> part) {
    return part.problem()
        + " The line is "
        + MessageText.quote(new String(part.lastLine(), StandardCharsets.UTF_8))
        + ".";
  }

  private static <I extends Inspector> Iterator<Part<I>> inspect(
      Iterator<Row> rows, Factory<I> factory) {
    List<Part<I>> parts = new ArrayList<>();
    Part<I> part = null;
    while (rows.hasNext()) {
      Row row = rows.next();
      if (part == null || part.start() != row.getLong(2) || !part.file().equals(row.getString(1))) {
        part = new Part<>(row.getString(1), row.getLong(2), factory.get(), null, new byte[0]);
        parts.add(part);
      }
      if (part.problem() == null) {
        byte[] line = row.getAs(0);
        String problem = problem(part.inspector(), line);
        if (problem != null) {
          part = new Part<>(part.file(), part.start(), part.inspector(), problem, line);
          parts.set(parts.size() - 1, part);
        }
      }
    }
    return parts.iterator();
  }

  private static boolean isUtf16(byte[] line) {
    for (int at = 0; at < Math.min(line.length, 4); at++) {
      if (line[at] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Spark does not number lines, so the file is searched. An equal line is just as bad. */
  private String place(String file, byte[] line) {
    long index =
        FileScans.load(spark.read().format("text"), List.of(FileNames.at(file)))
            .select(functions.col("value").cast(DataTypes.BinaryType).equalTo(functions.lit(line)))
            .javaRDD()
            .zipWithIndex()
            .filter(pair -> pair._1().getBoolean(0))
            .first()
            ._2();
    return "line %d of %s".formatted(index + 1, FileNames.shown(FileNames.at(file)));
  }
}
