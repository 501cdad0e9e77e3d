package stickbreak.job.commands;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.ColumnRequest;
import stickbreak.job.input.columns.StreamColumns;
import stickbreak.job.input.columns.UsedColumns;
import stickbreak.job.input.csv.CsvOptions;
import stickbreak.job.input.formats.FileTables;
import stickbreak.job.input.formats.Format;
import stickbreak.job.input.listing.InputFiles;
import stickbreak.job.output.console.Progress;
import stickbreak.job.output.files.Assignments;
import stickbreak.spark.internal.stream.StreamAnnotations;
import stickbreak.spark.internal.stream.StreamSink;

/** How a stream reads its files. The first run chooses it, and the checkpoint keeps it. */
public record StreamPlan(
    Format format, CsvOptions csv, @JsonProperty("features") List<String> columns) {
  private static final String KEY = "files";
  private static final int FILES_SCANNED = 16;
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * The plan and the layout, as they are stored. They follow the oldest files; if those are not one
   * table, the first of them that is.
   */
  static Map<String, String> choose(
      SparkSession spark,
      InputFiles present,
      Options options,
      @Nullable Model start,
      Progress progress)
      throws IOException {
    if (!present.tables().isEmpty()) {
      throw new BadInputException(
          "--input holds %s, which writes rows again in new files. Stream it with StreamingDirichletProcessMixture."
              .formatted(present.tables().get(0).title()));
    }
    List<FileStatus> oldest =
        present.files().stream()
            .sorted(Comparator.comparingLong(FileStatus::getModificationTime))
            .limit(FILES_SCANNED)
            .toList();
    try {
      return from(spark, new InputFiles(present.given(), oldest), options, start, progress);
    } catch (BadInputException together) {
      for (FileStatus file : oldest.size() > 1 ? oldest : List.<FileStatus>of()) {
        try {
          return from(
              spark, new InputFiles(present.given(), List.of(file)), options, start, progress);
        } catch (BadInputException alone) {
          together.addSuppressed(alone);
        }
      }
      throw together;
    }
  }

  private static Map<String, String> from(
      SparkSession spark,
      InputFiles files,
      Options options,
      @Nullable Model start,
      Progress progress)
      throws IOException {
    String given = options.find(Flag.FORMAT);
    Format format =
        given == null
            ? Format.of(files.paths().get(0), spark.sparkContext().hadoopConfiguration())
            : Format.named(given);
    if (format != Format.CSV) {
      FoundInput.refuseCsvFlags(options, format.title());
    }
    List<String> names = start == null ? List.of() : start.columns();
    Collection<Integer> dates = start == null ? List.of() : start.annotations().dates();
    ColumnRequest request =
        options.columns().startingFrom(start).reaching(ColumnRequest.Reach.NAMED_DATES);
    FileTables tables = new FileTables(spark, files, format, options.csv(), null);
    try (Source source = tables.tolerant(names)) {
      String using = "Using the columns of " + Flag.PREVIOUS.flag() + ".";
      if (start == null || !request.columns().isEmpty() || !request.exclude().isEmpty()) {
        UsedColumns chosen = ColumnChoice.tolerating(source, request);
        if (start == null) {
          names = chosen.names();
          dates = chosen.roles().dates();
          using = chosen.describe();
        } else if (!Set.copyOf(chosen.names()).equals(Set.copyOf(names))) {
          throw new BadInputException(
              "--columns and --exclude choose other features than those of --previous. Leave them"
                  + " out.");
        }
      }
      Assignments output =
          assignments(source, StreamColumns.find(source, names, dates), format, options);
      progress.say(using);
      StreamPlan plan = new StreamPlan(format, tables.settled(source), names);
      Map<String, String> stored = new TreeMap<>(new StreamLayout(output.layout()).stored());
      stored.put(KEY, JSON.writeValueAsString(plan));
      stored.putAll(StreamAnnotations.stored(dates, start));
      return stored;
    }
  }

  static Assignments assignments(
      Source source, StreamColumns columns, Format format, Options options) {
    Assignments output =
        new Assignments(
            source,
            options.scoring().fields(),
            StreamSink.reserved(options.scoring()),
            options.find(Flag.OUTPUT_FORMAT),
            options.isOn(Flag.KEEP_FORMULAS));
    if (format == Format.JSON) {
      // Their types would otherwise change from file to file, with each bad cell.
      columns.typed().forEach(output::retype);
    }
    return output;
  }

  Source open(SparkSession spark, InputFiles files) throws IOException {
    return new FileTables(spark, files, format, csv, null).tolerant(columns);
  }

  public static StreamPlan of(Map<String, String> stored) throws IOException {
    return JSON.readValue(stored.get(KEY), StreamPlan.class);
  }
}
