package stickbreak.release;

import static org.assertj.core.api.Assertions.assertThat;
import static stickbreak.release.StoredFiles.url;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.job.Jobs;

/** --resume on the folders that a release left. */
class ReleasedRunsTest {
  @TempDir Path root;

  static Stream<Arguments> finished() throws IOException {
    return StoredFiles.cases("finished");
  }

  static Stream<Arguments> killed() throws IOException {
    return StoredFiles.cases("killed");
  }

  private static Jobs.Outcome resume(String command, String output) {
    return Jobs.run((Object[]) (command + " --resume --output " + url(output)).split(" ", -1));
  }

  private static Map<Path, FileTime> times(Path folder) throws IOException {
    Map<Path, FileTime> times = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        times.put(file, Files.getLastModifiedTime(file));
      }
    }
    return times;
  }

  @ParameterizedTest
  @MethodSource("finished")
  void aFinishedResultIsLeftAloneAndKnownFromAnotherJobs(String release, String folder)
      throws IOException {
    StoredFiles stored = StoredFiles.unpack(release, root);
    Map<Path, FileTime> before = times(stored.file(folder));

    Jobs.Outcome same = resume(stored.command(folder), folder);
    assertThat(same.code()).as(same.err()).isZero();
    assertThat(same.out()).contains("finished already");
    assertThat(resume(stored.command(folder) + " --seed 2", folder).code()).isEqualTo(2);
    assertThat(times(stored.file(folder))).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("killed")
  void aKilledRunResumesToTheRecordedResult(String release, String folder) throws IOException {
    StoredFiles stored = StoredFiles.unpack(release, root);

    Jobs.Outcome resumed = resume(stored.command(folder), folder + "/out");
    assertThat(resumed.code()).as(resumed.err()).isZero();
    assertThat(resumed.err()).contains("Resuming after round");
    for (String entry : new String[] {"/assignments", "/trace.csv"}) {
      Recorded.assertSameRows(
          Recorded.table(stored.file(folder + "/out" + entry)),
          Recorded.table(stored.file(folder + entry)));
    }
  }
}
