package stickbreak.release;

import static org.assertj.core.api.Assertions.assertThat;
import static stickbreak.release.StoredFiles.url;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.job.Jobs;

/** A release's stream goes on, and ends as it did in that release. */
class ReleasedStreamsTest {
  /** A batch is written, then its state is saved, and then Spark commits it. */
  enum Stop {
    AFTER_THE_COMMIT,
    BEFORE_THE_COMMIT,
    BEFORE_THE_STATE
  }

  @TempDir Path root;

  static Stream<Arguments> streams() throws IOException {
    return StoredFiles.cases("streams")
        .map(Arguments::get)
        .flatMap(
            stream ->
                Stream.of(Stop.values()).map(stop -> Arguments.of(stream[0], stream[1], stop)));
  }

  /** Takes the last batch back to where a kill would have left it. */
  private static void rewind(Path output, Stop stop) throws IOException {
    int batches = Jobs.names(output.resolve("assignments")).size();
    if (stop != Stop.AFTER_THE_COMMIT) {
      deleteWithChecksum(output.resolve("_stream/spark/commits/" + (batches - 1)));
    }
    if (stop == Stop.BEFORE_THE_STATE) {
      deleteWithChecksum(output.resolve("_stream/state-" + batches + ".json.gz"));
    }
  }

  private static void deleteWithChecksum(Path file) throws IOException {
    Files.delete(file);
    Files.deleteIfExists(file.resolveSibling("." + file.getFileName() + ".crc"));
  }

  private static Dataset<Row> byId(Path assignments) throws IOException {
    return Recorded.table(assignments).sort(functions.col("id").cast("long"));
  }

  @ParameterizedTest
  @MethodSource("streams")
  void aStreamGoesOnWithEachRowOnce(String release, String folder, Stop stop) throws IOException {
    StoredFiles stored = StoredFiles.unpack(release, root);
    rewind(stored.file(folder + "/out"), stop);
    List<String> late = Jobs.names(stored.file(folder + "/late"));
    for (String name : late) {
      Files.move(stored.file(folder + "/late/" + name), stored.file(folder + "/in/" + name));
    }

    Jobs.Outcome outcome =
        Jobs.run("stream", "--input", url(folder + "/in"), "--output", url(folder + "/out"));
    assertThat(outcome.code()).as(outcome.err()).isZero();
    Dataset<Row> recorded = byId(stored.file(folder + "/assignments"));
    Recorded.assertSameRows(byId(stored.file(folder + "/out/assignments")), recorded);
    assertThat(outcome.out()).contains(recorded.count() + " rows in all");
  }
}
