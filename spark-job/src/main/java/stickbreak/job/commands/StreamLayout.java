package stickbreak.job.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import stickbreak.job.input.Source;
import stickbreak.job.input.formats.Retyping;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.output.files.Assignments;
import stickbreak.job.output.files.ResultFolder;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.Globs;
import stickbreak.spark.internal.ml.Scoring;

/**
 * The input's columns as every batch of a stream writes them. Spark reads a folder of CSV by
 * position, and one of Parquet by the types of one file, so no batch may differ from the first.
 */
record StreamLayout(StructType columns) {
  private static final String KEY = "layout";
  private static final int NAMES_IN_MESSAGE = 6;

  Map<String, String> stored() {
    return Map.of(KEY, columns.json());
  }

  /**
   * From the plan. A stream of version 0.1.0 has none there, and keeps that of its first output.
   */
  static Optional<StreamLayout> find(SparkSession spark, Map<String, String> plan, Path output)
      throws IOException {
    if (plan.containsKey(KEY)) {
      return Optional.of(new StreamLayout((StructType) DataType.fromJson(plan.get(KEY))));
    }
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Path written = new Path(output, ResultFolder.ASSIGNMENTS);
    if (!written.getFileSystem(hadoop).exists(written)) {
      return Optional.empty();
    }
    return InputFiles.list(written.toString(), hadoop).files().stream()
        .min(Comparator.comparingLong(FileStatus::getModificationTime))
        .map(file -> ofOutput(spark, file.getPath()));
  }

  private static StreamLayout ofOutput(SparkSession spark, Path file) {
    StructField[] fields =
        spark
            .read()
            .format(file.getName().endsWith(".csv") ? "csv" : "parquet")
            .options(Map.of("header", "true", "escape", "\"", "multiLine", "true"))
            .load(Globs.literal(file.toString()))
            .schema()
            .fields();
    return new StreamLayout(
        DataTypes.createStructType(
            Stream.of(fields)
                .filter(field -> !Scoring.PLAIN.fields().contains(field.name()))
                .toList()));
  }

  /**
   * Has a file's output take this layout, by the columns' names. Returns why a row cannot be
   * written so; null in a row that can.
   */
  Column impose(Source source, Assignments output, String file, Consumer<String> warn) {
    StructField[] own = output.layout().fields();
    Map<String, Integer> unused = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int position = 0; position < own.length; position++) {
      unused.put(own[position].name(), position);
    }
    List<Column> cells = new ArrayList<>();
    List<Column> flaws = new ArrayList<>(List.of(functions.lit(null).cast(DataTypes.StringType)));
    List<String> absent = new ArrayList<>();
    for (StructField column : columns.fields()) {
      Integer position = unused.remove(column.name());
      DataType type = column.dataType();
      Column cell;
      if (position == null) {
        absent.add(column.name());
        cell = functions.lit(null).cast(type);
      } else if (output.isCsv()
          || own[position].dataType().catalogString().equals(type.catalogString())) {
        cell = output.cells(position);
      } else {
        Retyping retyping = Retyping.of(Source.id(position), own[position].dataType(), type);
        String name = MessageText.quote(column.name());
        cell = retyping.cells();
        flaws.add(
            functions.when(
                retyping.lost(),
                "Column %s has a value that its type in this stream, %s, cannot hold. Correct it, or start a new stream."
                    .formatted(name, type.simpleString())));
        if (source.kind(position) != Source.Kind.EMPTY) {
          warn.accept(
              "Column %s is %s in %s, and is written as %s, as in earlier batches."
                  .formatted(
                      name, own[position].dataType().simpleString(), file, type.simpleString()));
        }
      }
      cells.add(cell.as(column.name()));
    }
    output.pass(cells);
    if (!absent.isEmpty()) {
      warn.accept(
          "There is no column %s in %s, so those cells are missing."
              .formatted(listed(absent), file));
    }
    if (!unused.isEmpty()) {
      warn.accept(
          "The stream did not begin with the column %s of %s, and its output leaves it out. To keep it, start a new stream."
              .formatted(listed(List.copyOf(unused.keySet())), file));
    }
    return functions.coalesce(flaws.toArray(Column[]::new));
  }

  static String listed(List<String> names) {
    return MessageText.list(names.stream().map(MessageText::quote).toList(), NAMES_IN_MESSAGE);
  }
}
