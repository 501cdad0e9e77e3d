package stickbreak.job.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;
import stickbreak.job.input.formats.CatalogTables;
import stickbreak.job.input.formats.FileTables;
import stickbreak.job.input.formats.Format;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.InputFiles;

/** What {@code --input} or {@code --table} names: found at once, and read when it is needed. */
public final class FoundInput implements AutoCloseable {
  private interface Opener {
    Source open(List<String> model) throws IOException;
  }

  private final List<Path> roots;
  private final @Nullable InputFiles listing;
  private final Opener opener;
  private @Nullable Source opened;

  private FoundInput(List<Path> roots, @Nullable InputFiles listing, Opener opener) {
    this.roots = roots;
    this.listing = listing;
    this.opener = opener;
  }

  public static FoundInput of(SparkSession spark, Options options) throws IOException {
    String condition = options.find(Flag.WHERE);
    Where where = condition == null ? null : new Where(condition);
    String name = options.find(Flag.TABLE);
    if (name != null) {
      refuseCsvFlags(options, "a catalog table");
      Dataset<Row> table = CatalogTables.find(spark, name);
      List<Path> files = Stream.of(table.inputFiles()).map(FileNames::at).toList();
      return new FoundInput(files, null, model -> CatalogTables.open(table, name, where));
    }
    InputFiles files =
        InputFiles.find(options.require(Flag.INPUT), spark.sparkContext().hadoopConfiguration());
    String given = options.find(Flag.FORMAT);
    FileTables tables =
        new FileTables(
            spark, files, given == null ? null : Format.named(given), options.csv(), where);
    Set<Format> formats = tables.formats();
    if (!formats.contains(Format.CSV)) {
      refuseCsvFlags(options, formats.iterator().next().title());
    }
    return new FoundInput(files.roots(), files, tables::open);
  }

  static void refuseCsvFlags(Options options, String input) {
    for (Flag flag : Flag.FOR_CSV) {
      if (options.find(flag) != null) {
        throw new BadInputException(
            "%s is for CSV, and the input is %s. Leave it out.".formatted(flag.flag(), input));
      }
    }
  }

  /** What {@code --input} matched, or the files of a table, if Spark tells them. */
  List<Path> roots() {
    return roots;
  }

  /** The plain files of {@code --input}. */
  List<FileStatus> files() {
    return listing == null ? List.of() : listing.files();
  }

  /** Whether the input is every row of {@link #files}, and no other. */
  boolean isPlainFiles() {
    return listing != null && listing.tables().isEmpty();
  }

  /** What the output must stay clear of. A file in the input's folder may be a link into it. */
  List<Path> paths() {
    List<Path> paths = new ArrayList<>(roots);
    files().forEach(file -> paths.add(file.getPath()));
    return paths;
  }

  public List<String> warnings() {
    return listing == null ? List.of() : listing.warnings();
  }

  /**
   * The rows, which the first call opens. {@code model} holds the columns of the model that will
   * score them, if there is one.
   */
  public Source source(List<String> model) throws IOException {
    if (opened == null) {
      opened = opener.open(model);
    }
    return opened;
  }

  @Override
  public void close() {
    if (opened != null) {
      opened.close();
    }
  }
}
