package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;

/** {@code .ci/check_commands.py} fills real disks. */
class FailuresTest {
  private static Throwable thrownIn(String className, String message) {
    IOException cause = new IOException(message);
    cause.setStackTrace(
        new StackTraceElement[] {new StackTraceElement(className, "write", null, 1)});
    return new SparkException("Job aborted.", cause);
  }

  @Test
  void aFullDiskIsNamedByWhoWroteToIt() {
    String full = "No space left on device";
    assertThat(Failures.explain(thrownIn("org.apache.hadoop.fs.RawLocalFileSystem", full)))
        .hasValueSatisfying(line -> assertThat(line).contains("holds the output is full"));
    assertThat(Failures.explain(thrownIn("org.apache.spark.storage.DiskStore", full)))
        .hasValueSatisfying(line -> assertThat(line).contains("SPARK_LOCAL_DIRS"));
  }

  @Test
  void anotherFailureIsNotTakenForAFullDisk() {
    assertThat(Failures.explain(thrownIn("org.apache.hadoop.fs.FileSystem", "Connection reset")))
        .isEmpty();
  }
}
