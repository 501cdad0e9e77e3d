package stickbreak.job.output.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;
import stickbreak.job.Jobs;

class ResultFolderTest {
  @TempDir Path parent;

  private ResultFolder open(boolean overwrite) throws IOException {
    return new ResultFolder(
        parent.resolve("out").toString(), overwrite, null, List.of(), new Configuration());
  }

  private static void draft(ResultFolder folder, int rows) throws IOException {
    folder.begin();
    SummaryFile.write(folder, JsonNodeFactory.instance.objectNode().put("rows", rows));
  }

  private void publish(int rows, boolean overwrite) throws IOException {
    try (ResultFolder folder = open(overwrite)) {
      draft(folder, rows);
      folder.publish();
    }
  }

  @Test
  void unfinishedRunLeavesNothing() throws IOException {
    try (ResultFolder folder = open(false)) {
      draft(folder, 1);
      assertThat(parent.resolve("out/_SUCCESS")).doesNotExist();
    }
    assertThat(parent).isEmptyDirectory();
  }

  @Test
  void unfinishedOverwriteKeepsTheEarlierResult() throws IOException {
    publish(1, false);
    try (ResultFolder folder = open(true)) {
      draft(folder, 2);
    }
    assertThat(parent.resolve("out/summary.json")).content().contains("\"rows\" : 1");
    assertThat(parent.resolve("out/_SUCCESS")).exists();
  }

  @Test
  void draftOfAKilledRunIsClearedByTheNext() throws IOException {
    Files.createDirectories(parent.resolve("out/_draft-killed/model"));
    publish(2, false);
    assertThat(Jobs.names(parent.resolve("out"))).noneMatch(name -> name.startsWith("_draft"));
  }

  @Test
  void slowerOfTwoRunsDoesNotReplaceTheOther() throws IOException {
    try (ResultFolder slower = open(false)) {
      publish(2, false);
      assertThatThrownBy(slower::begin).hasMessageContaining("already holds a result");
    }
    assertThat(parent.resolve("out/summary.json")).content().contains("\"rows\" : 2");
  }

  @Test
  void runWhoseDraftWasClearedPublishesNothing() throws IOException {
    try (ResultFolder slower = open(true)) {
      draft(slower, 1);
      // As the next run does, if this one stalls for longer than its lease.
      for (String name : Jobs.names(parent.resolve("out"))) {
        if (name.startsWith(".running")) {
          Files.delete(parent.resolve("out").resolve(name));
        }
      }
      publish(2, false);
      // Writing on brings the draft's folder back, without what it held before.
      SummaryFile.write(slower, JsonNodeFactory.instance.objectNode());
      assertThatThrownBy(slower::publish).hasMessageContaining("another run");
    }
    assertThat(parent.resolve("out/summary.json")).content().contains("\"rows\" : 2");
  }

  @Test
  void folderOfOtherFilesIsNeverReplaced() throws IOException {
    Files.writeString(Files.createDirectory(parent.resolve("out")).resolve("summary.json"), "{}");
    assertThatThrownBy(() -> open(true))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is never replaced");
  }

  @Test
  void overwriteKeepsFilesAddedToAResult() throws IOException {
    publish(1, false);
    Path notes = Files.writeString(parent.resolve("out/notes.txt"), "mine");
    publish(2, true);
    assertThat(notes).hasContent("mine");
    assertThat(parent.resolve("out/summary.json")).content().contains("\"rows\" : 2");
  }

  @Test
  void countsAmongTheFindingsHaveNoDecimalPoint() throws IOException {
    ObjectNode fields = JsonNodeFactory.instance.objectNode();
    fields.putObject("sampler_findings").put("anchors", 200.0).put("merge_threshold", 0.5);
    try (ResultFolder folder = open(false)) {
      folder.begin();
      SummaryFile.write(folder, fields);
      folder.publish();
    }
    assertThat(parent.resolve("out/summary.json"))
        .content(StandardCharsets.UTF_8)
        .contains(": 200,", ": 0.5");
  }
}
