package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.spark.Sparks;

/** --resume leaves a finished job alone for as long as the rows that it reads stay the same. */
class FingerprintTest {
  private static final String FINISHED = "finished already";
  private static final String OTHER = "result of other input files or options";

  @TempDir Path folder;

  private String resume(Object... input) {
    Stream<Object> words =
        Stream.of("fit", "--output", folder.resolve("out"), "--rounds", 10, "--resume");
    Jobs.Outcome outcome = Jobs.run(Stream.concat(words, Stream.of(input)).toArray());
    return outcome.out() + outcome.err();
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void theNextDaysPartitionChangesNothingButALateFileDoes(String format) throws IOException {
    Path in = folder.resolve("in");
    Exports.rows(in.resolve("day=1/a." + format), 0, 10);
    assertThat(resume("--input", in, "--where", "day = 1")).contains("in 10 rows");

    Exports.rows(in.resolve("day=2/a." + format), 10, 20);
    assertThat(resume("--input", in, "--where", "day = 1")).contains(FINISHED);

    Exports.rows(in.resolve("day=1/late." + format), 20, 21);
    assertThat(resume("--input", in, "--where", "day = 1")).contains(OTHER);
  }

  @Test
  void aViewIsKnownByItsRowsWithOrWithoutFiles() {
    String view = "create or replace temp view picked as select %s x, map(1, id) m from range(%s)";
    try {
      Sparks.session().sql(view.formatted("sin(id)", "0, 10, 1, 1"));
      assertThat(resume("--table", "picked")).contains("in 10 rows");

      Sparks.session().sql(view.formatted("sin(id)", "9, -1, -1, 2"));
      assertThat(resume("--table", "picked")).contains(FINISHED);

      Sparks.session().sql(view.formatted("cos(id)", "0, 10, 1, 1"));
      assertThat(resume("--table", "picked")).contains(OTHER);
    } finally {
      Sparks.session().sql("drop view picked");
    }
  }

  @Test
  void aFingerprintOfFilesIsRecognisedUntilNewFilesAddRows() throws IOException {
    Path in = folder.resolve("in");
    Path file = Exports.rows(in.resolve("day=1/a.parquet"), 0, 10);
    resume("--input", in, "--where", "day = 1");
    String stamp =
        "file:" + file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis();
    String released =
        Stream.of("fit", "--where=day = 1", "--rounds=10", stamp)
            .sorted()
            .collect(Collectors.joining("\0"));
    ObjectNode summary = (ObjectNode) Jobs.summary(folder.resolve("out"));
    summary.put("fingerprint", DigestUtils.sha256Hex(released));
    Files.writeString(folder.resolve("out/summary.json"), summary.toString());
    Files.deleteIfExists(folder.resolve("out/.summary.json.crc"));
    FileTime tomorrow = FileTime.from(Instant.now().plusSeconds(86_400));

    Files.setLastModifiedTime(Exports.rows(in.resolve("day=2/a.parquet"), 10, 20), tomorrow);
    assertThat(resume("--input", in, "--where", "day = 1")).contains(FINISHED);

    Files.setLastModifiedTime(Exports.rows(in.resolve("day=1/b.parquet"), 20, 21), tomorrow);
    assertThat(resume("--input", in, "--where", "day = 1")).contains(OTHER);
  }
}
