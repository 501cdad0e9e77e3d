package stickbreak.job.input.csv;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.input.listing.InputFiles;

/** Sniffs the input's files: the first on the driver, and the rest, which may be many, in tasks. */
final class Sheets {
  private record Sniffed(@Nullable Sheet sheet, @Nullable String refusal) implements Serializable {}

  private Sheets() {}

  /** The files that have a line, of which there is at least one. */
  static List<Sheet> sniff(
      JavaSparkContext context,
      InputFiles input,
      CsvOptions options,
      Broadcast<SerializableConfiguration> hadoop)
      throws IOException {
    List<TextFile> files = files(input);
    Sniffer sniffer = new Sniffer(options);
    for (int at = 0; at < files.size(); at++) {
      Optional<Sheet> first = Sheet.sniff(files.get(at), sniffer, context.hadoopConfiguration());
      if (first.isPresent()) {
        List<Sheet> sheets = new ArrayList<>(List.of(first.get()));
        List<TextFile> rest = new ArrayList<>(files.subList(at + 1, files.size()));
        if (!rest.isEmpty()) {
          Sniffer follower = sniffer.following(first.get().layout());
          context
              .parallelize(rest)
              .map(file -> attempt(file, follower, hadoop.value().value()))
              .collect()
              .forEach(sniffed -> accept(sniffed, sheets));
        }
        return sheets;
      }
    }
    throw new BadInputException(
        "--input %s is empty%s. %s"
            .formatted(
                input.given(),
                options.skipLines() == null ? "" : " below --skip-lines",
                Source.NO_ROWS));
  }

  private static Sniffed attempt(TextFile file, Sniffer sniffer, Configuration hadoop)
      throws IOException {
    try {
      return new Sniffed(Sheet.sniff(file, sniffer, hadoop).orElse(null), null);
    } catch (BadInputException e) {
      return new Sniffed(null, e.getMessage());
    }
  }

  private static void accept(Sniffed sniffed, List<Sheet> sheets) {
    if (sniffed.refusal() != null) {
      throw new BadInputException(sniffed.refusal());
    }
    if (sniffed.sheet() != null) {
      sheets.add(sniffed.sheet());
    }
  }

  static List<TextFile> files(InputFiles input) {
    return input.files().stream()
        .map(file -> new TextFile(file.getPath().toString(), file.getLen()))
        .toList();
  }
}
