package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.spark.Sparks;

class GroupedJobTest {
  @TempDir Path folder;

  /** NA has three blobs and 7 has two. Then come one row, no usable value, and no group. */
  private Path stores() throws IOException {
    List<String> lines = new ArrayList<>(List.of("store,x,y"));
    double[][] rows = Sparks.blobs(300);
    for (int row = 0; row < rows.length; row++) {
      lines.add("NA," + rows[row][0] + "," + rows[row][1]);
      if (Sparks.blobOf(row) > 0) {
        lines.add("7," + rows[row][1] + "," + rows[row][0]);
      }
    }
    lines.addAll(List.of("<lone>,1,2", "void,,", ",3,4"));
    return Files.write(folder.resolve("stores.csv"), lines);
  }

  @Test
  void eachGroupGetsItsOwnClustersAndPredictRepeatsThem() throws IOException {
    Path out = folder.resolve("out");
    Jobs.Outcome fit = Jobs.fit(stores(), out, "--by", "store");

    assertThat(fit.out()).contains("Found 6 clusters in 3 groups of 'store'", "150, 100, 50");
    assertThat(fit.err()).contains("store (group)", "for group 'void'", "nothing in 'store'");
    assertThat(Jobs.summary(out).get("groups"))
        .map(group -> group.get("group").asText() + group.get("clusters"))
        .containsExactly("NA3", "72", "<lone>1", "void0");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("&lt;lone&gt;")
        .doesNotContain("<lone>");

    Path again = folder.resolve("again");
    assertThat(Jobs.predict(out, stores(), again).err()).contains("null for 2 rows whose 'store'");
    assertThat(Jobs.lines(again.resolve("assignments")))
        .isEqualTo(Jobs.lines(out.resolve("assignments")));
    assertThat(Jobs.summary(again).at("/groups/1/sizes").toString()).isEqualTo("[100,50]");
  }

  @Test
  void aModelInTheFirstFormatScoresAndCanBeRecut() throws IOException {
    Path stored = Jobs.ROOT.resolve("spark-job/src/test/resources/groups-format-1");
    Path input =
        Files.write(
            folder.resolve("new.csv"),
            List.of("y,shop,x", "-10,NA,100", "20,NA,130", "160,7.0,-10", "0,new,0"));
    Path out = folder.resolve("out");

    Jobs.predict(stored, input, out, "--by", "shop");
    assertThat(Jobs.lines(out.resolve("assignments")))
        .map(line -> line.split(",", -1)[3])
        .containsExactly("cluster", "0", "1", "1", "");
    Jobs.predict(stored, input, out, "--by", "shop", "--clusters", 1, "--overwrite");
    assertThat(Jobs.summary(out).at("/groups/0/sizes").toString()).isEqualTo("[2]");
  }

  @Test
  void flagsThatNeedOneModelAreRefused() throws IOException {
    String fit = "fit --input " + stores() + " --output " + folder.resolve("out") + " --by store ";
    Map.of(
            "--truth x", "--truth does not go with a model for each group",
            "--save-draws", "--save-draws does not go with",
            "--columns x,store", "'store' is given to --by and to --columns")
        .forEach(
            (flags, refusal) -> {
              Jobs.Outcome outcome = Jobs.run((Object[]) (fit + flags).split(" "));
              assertThat(outcome.code()).isEqualTo(2);
              assertThat(outcome.err()).contains(refusal);
            });
  }
}
