package stickbreak.job;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroupFactory;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.job.cli.Options;
import stickbreak.job.cli.Parser;
import stickbreak.job.commands.Commands;
import stickbreak.job.commands.FoundInput;
import stickbreak.job.input.Source;
import stickbreak.spark.Sparks;

/**
 * Small input files, and the rows that the job reads from them. Row i has the id i and x i + 0.5.
 */
final class Exports {
  private Exports() {}

  /** What was read: each row's cells by the order of {@code names}. */
  record Read(List<String> names, List<String> rows, List<String> unfitted, String warnings) {}

  static Read read(Object input, Object... flags) throws IOException {
    String[] words =
        Stream.concat(Stream.of("fit", "--input", input, "--output", "none"), Stream.of(flags))
            .map(String::valueOf)
            .toArray(String[]::new);
    Options options =
        Parser.parse(Commands.ALL, words, new PrintWriter(Writer.nullWriter())).orElseThrow();
    try (FoundInput found = FoundInput.of(Sparks.session(), options)) {
      Source source = found.source(List.of());
      List<String> names = source.header().names();
      Dataset<Row> cells =
          source
              .rows()
              .select(
                  IntStream.range(0, names.size()).mapToObj(source::cell).toArray(Column[]::new));
      return new Read(
          names,
          cells.collectAsList().stream().map(row -> row.mkString("|")).toList(),
          IntStream.range(0, names.size())
              .filter(at -> source.whyNotNumeric(at).isPresent())
              .mapToObj(at -> names.get(at) + ": " + source.whyNotNumeric(at).orElseThrow())
              .toList(),
          String.join("\n", found.warnings()) + String.join("\n", source.warnings()));
    }
  }

  static Path text(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    try (OutputStream raw = Files.newOutputStream(file);
        OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  /** Rows {@code from} up to {@code to}, in the format that the name says. */
  static Path rows(Path file, int from, int to) throws IOException {
    String name = file.getFileName().toString();
    if (name.contains(".csv")) {
      return text(file, "id,x\n" + lines("%1$d,%1$d.5\n", from, to));
    }
    if (name.contains(".json")) {
      return text(file, lines("{\"id\":%1$d,\"x\":%1$d.5}\n", from, to));
    }
    if (name.contains(".orc")) {
      return query(file, "orc", "select id, id + 0.5d x from range(%d, %d)".formatted(from, to));
    }
    return parquet(
        file,
        "required int64 id; required double x;",
        to - from,
        (row, at) -> row.append("id", (long) from + at).append("x", from + at + 0.5));
  }

  private static String lines(String pattern, int from, int to) {
    return IntStream.range(from, to).mapToObj(pattern::formatted).collect(Collectors.joining());
  }

  /** One file with a query's rows. */
  static Path query(Path file, String format, String sql) throws IOException {
    Path scratch = Files.createDirectories(file.getParent()).resolve("_scratch");
    Sparks.session().sql(sql).coalesce(1).write().format(format).save(scratch.toString());
    try (Stream<Path> parts = Files.list(scratch)) {
      for (Path part : parts.toList()) {
        if (part.getFileName().toString().startsWith("part-")) {
          Files.move(part, file);
        } else {
          Files.delete(part);
        }
      }
    }
    Files.delete(scratch);
    return file;
  }

  static Path parquet(Path file, String fields, int rows, ObjIntConsumer<Group> fill)
      throws IOException {
    return parquet(file, fields, Map.of(), rows, fill);
  }

  /** Written without Spark, in small row groups. */
  static Path parquet(
      Path file, String fields, Map<String, String> metadata, int rows, ObjIntConsumer<Group> fill)
      throws IOException {
    Files.createDirectories(file.getParent());
    MessageType schema = MessageTypeParser.parseMessageType("message m {" + fields + "}");
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withExtraMetaData(metadata)
            .withRowGroupRowCountLimit(2)
            .build()) {
      for (int at = 0; at < rows; at++) {
        Group row = new SimpleGroupFactory(schema).newGroup();
        fill.accept(row, at);
        out.write(row);
      }
    }
    return file;
  }
}
