package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public data beside the clone, in {@code ../shared/data}. */
public final class SharedData {
  private SharedData() {}

  /** Where it is absent the test is skipped, or fails under {@code -DrequireSharedData}. */
  public static Path path(String name) {
    Path path = Jobs.ROOT.resolveSibling("shared/data").resolve(name);
    assumeTrue(
        Files.exists(path) || Boolean.getBoolean("requireSharedData"),
        "There is no shared data: " + name);
    assertThat(path).exists();
    return path;
  }
}
