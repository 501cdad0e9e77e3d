package stickbreak.job;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.csv.CsvSource;
import stickbreak.job.input.InputFiles;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.table.Format;
import stickbreak.job.table.Tables;

/**
 * What {@code --input} or {@code --table} names: found, but not read yet.
 *
 * @param paths that the output must stay clear of
 */
record FoundInput(List<Path> paths, List<FileStatus> files, Opener opener) {
  interface Opener {
    /** {@code model} holds the features of the model that will score the rows, if there is one. */
    Source open(List<String> model) throws IOException;
  }

  static FoundInput of(SparkSession spark, Options options) throws IOException {
    String condition = options.find(Flag.WHERE);
    Where where = condition == null ? null : new Where(condition);
    String table = options.find(Flag.TABLE);
    return table == null ? files(spark, options, where) : table(spark, table, options, where);
  }

  private static FoundInput table(
      SparkSession spark, String name, Options options, @Nullable Where where) throws IOException {
    refuseCsvFlags(options, "a catalog table");
    Dataset<Row> table = Tables.find(spark, name);
    List<Path> paths =
        Stream.of(table.inputFiles()).map(file -> new Path(URI.create(file))).toList();
    List<FileStatus> files = new ArrayList<>();
    for (Path path : paths) {
      files.addAll(
          InputFiles.list(path.toString(), spark.sparkContext().hadoopConfiguration()).files());
    }
    return new FoundInput(paths, files, model -> Tables.open(table, name, where));
  }

  private static FoundInput files(SparkSession spark, Options options, @Nullable Where where)
      throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    InputFiles files = InputFiles.find(options.require(Flag.INPUT), hadoop);
    List<Path> paths = new ArrayList<>(files.roots());
    // A file in the input's folder may be a link into the output's.
    files.files().forEach(file -> paths.add(file.getPath()));
    String given = options.find(Flag.FORMAT);
    Format format = given == null ? Format.of(files, hadoop) : Format.named(given);
    if (format == Format.CSV) {
      return new FoundInput(
          paths, files.files(), model -> new CsvSource(spark, files, where, options.csv()));
    }
    refuseCsvFlags(options, format.title());
    return new FoundInput(
        paths, files.files(), model -> Tables.open(spark, files, format, model, where));
  }

  static void refuseCsvFlags(Options options, String input) {
    for (Flag flag : Flag.FOR_CSV) {
      if (options.find(flag) != null) {
        throw new BadInputException(
            "%s is for CSV, and the input is %s. Leave it out.".formatted(flag.flag(), input));
      }
    }
  }
}
