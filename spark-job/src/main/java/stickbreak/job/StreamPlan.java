package stickbreak.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.model.Model;
import stickbreak.job.columns.Choice;
import stickbreak.job.columns.Features;
import stickbreak.job.columns.Request;
import stickbreak.job.columns.StreamColumns;
import stickbreak.job.console.Progress;
import stickbreak.job.csv.CsvOptions;
import stickbreak.job.csv.CsvSource;
import stickbreak.job.input.InputFiles;
import stickbreak.job.input.Source;
import stickbreak.job.table.Format;
import stickbreak.job.table.Tables;

/** How a stream reads its files. The first run chooses it, and the checkpoint keeps it. */
record StreamPlan(Format format, CsvOptions csv, List<String> features) {
  private static final String KEY = "files";
  private static final int FILES_SURVEYED = 16;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** From the oldest files; if they are not one table, from the first of them that is. */
  static StreamPlan choose(
      SparkSession spark,
      InputFiles present,
      Options options,
      @Nullable Model start,
      Progress progress)
      throws IOException {
    List<FileStatus> oldest =
        present.files().stream()
            .sorted(Comparator.comparingLong(FileStatus::getModificationTime))
            .limit(FILES_SURVEYED)
            .toList();
    try {
      return from(spark, listed(present.given(), oldest), options, start, progress);
    } catch (BadInputException together) {
      for (FileStatus file : oldest.size() > 1 ? oldest : List.<FileStatus>of()) {
        try {
          return from(spark, listed(present.given(), List.of(file)), options, start, progress);
        } catch (BadInputException alone) {
          together.addSuppressed(alone);
        }
      }
      throw together;
    }
  }

  private static StreamPlan from(
      SparkSession spark,
      InputFiles files,
      Options options,
      @Nullable Model start,
      Progress progress)
      throws IOException {
    String given = options.find(Flag.FORMAT);
    Format format =
        given == null
            ? Format.of(files, spark.sparkContext().hadoopConfiguration())
            : Format.named(given);
    if (format != Format.CSV) {
      FoundInput.refuseCsvFlags(options, format.title());
    }
    List<String> names = start == null ? List.of() : start.columns();
    Request request = options.columns();
    try (Source source = new StreamPlan(format, options.csv(), names).open(spark, files)) {
      String using = "Using the columns of " + Flag.PREVIOUS.flag() + ".";
      if (start == null || !request.columns().isEmpty() || !request.exclude().isEmpty()) {
        Features chosen = Choice.tolerating(source, request);
        if (start == null) {
          names = chosen.names();
          using = chosen.describe();
        } else if (!Set.copyOf(chosen.names()).equals(Set.copyOf(names))) {
          throw new BadInputException(
              "--columns and --exclude choose other features than those of --previous. Leave them out.");
        }
      }
      StreamColumns.find(source, names);
      StreamJob.assignments(source, options);
      progress.say(using);
      return new StreamPlan(
          format, source instanceof CsvSource text ? text.settled() : options.csv(), names);
    }
  }

  static InputFiles listed(String given, List<FileStatus> files) {
    return new InputFiles(given, files);
  }

  Source open(SparkSession spark, InputFiles files) throws IOException {
    return format == Format.CSV
        ? CsvSource.tolerant(spark, files, csv)
        : Tables.tolerant(spark, files, format, features);
  }

  Map<String, String> stored() throws IOException {
    return Map.of(KEY, JSON.writeValueAsString(this));
  }

  static StreamPlan of(Map<String, String> stored) throws IOException {
    return JSON.readValue(stored.get(KEY), StreamPlan.class);
  }
}
