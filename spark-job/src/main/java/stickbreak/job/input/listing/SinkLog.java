package stickbreak.job.input.listing;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The log of a folder that Structured Streaming writes to. A file that it lacks is from a batch
 * that failed, whose rows were written again.
 */
final class SinkLog {
  private static final String FOLDER = "_spark_metadata";
  private static final String COMPACT = ".compact";
  private static final ObjectMapper JSON = new ObjectMapper();

  private SinkLog() {}

  /** Which files are committed, if a log is among a folder's entries. */
  static Optional<Predicate<Path>> among(FileSystem system, List<FileStatus> entries)
      throws IOException {
    for (FileStatus entry : entries) {
      if (entry.isDirectory() && entry.getPath().getName().equals(FOLDER)) {
        Set<String> names = names(system, entry.getPath());
        return Optional.of(file -> names.contains(file.getName()));
      }
    }
    return Optional.empty();
  }

  /** Names are unique, and unlike the log's paths they still hold once the folder has moved. */
  private static Set<String> names(FileSystem system, Path log) throws IOException {
    FileStatus[] batches =
        system.listStatus(log, path -> path.getName().matches("\\d{1,18}(\\.compact)?"));
    long compacted = 0;
    for (FileStatus batch : batches) {
      if (batch.getPath().getName().endsWith(COMPACT)) {
        compacted = Math.max(compacted, number(batch));
      }
    }
    Set<String> names = new HashSet<>();
    for (FileStatus batch : batches) {
      if (number(batch) >= compacted) {
        try (BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(system.open(batch.getPath()), StandardCharsets.UTF_8))) {
          for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.startsWith("{")) {
              names.add(FileNames.at(JSON.readTree(line).path("path").asText()).getName());
            }
          }
        }
      }
    }
    return names;
  }

  private static long number(FileStatus batch) {
    return Long.parseLong(batch.getPath().getName().replace(COMPACT, ""));
  }
}
