package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.internal.mixture.model.ClusterIds;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.spark.Fits;
import stickbreak.spark.Sparks;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;

/** The user's say in the clusters: bounds on them, and known labels. */
class DetailJobTest {
  @TempDir static Path folder;
  private static Path input;
  private static Path fitted;
  private static Jobs.Outcome printed;

  /** Blobs of 150, 100 and 50 rows, of which the first and the last have a few labels. */
  @BeforeAll
  static void fit() throws IOException {
    List<String> lines = new ArrayList<>(List.of("x,y,tag,code"));
    for (int row = 0; row < Fits.ROWS.length; row++) {
      int blob = Sparks.blobOf(row);
      String tag = row < 30 ? List.of("<b>big</b>", "", "small").get(blob) : "";
      lines.add(
          "%s,%s,%s,%s"
              .formatted(Fits.ROWS[row][0], Fits.ROWS[row][1], tag, row < 30 ? blob + 0.5 : ""));
    }
    input = Files.write(folder.resolve("in.csv"), lines);
    fitted = folder.resolve("fitted");
    printed = Jobs.fit(input, fitted, "--known", "tag", "--exclude", "code");
  }

  @Test
  void knownLabelsNameTheClustersAsText() throws IOException {
    assertThat(printed.out()).contains("\n0  <b>big</b>\n", "\n1  high y\n");
    assertThat(Jobs.summary(fitted).get("profiles"))
        .map(profile -> profile.get("name").textValue())
        .containsExactly("<b>big</b>", "high y", "small");
    assertThat(fitted.resolve("report.html"))
        .content()
        .contains("&lt;b&gt;big")
        .doesNotContain("<b>big");
    assertThat(Jobs.lines(fitted.resolve("assignments")).get(0))
        .isEqualTo("x,y,tag,code,cluster,probability,component,log_density");
  }

  @Test
  void aKnownColumnOfNumbersIsNoFeatureAndBoundsHoldInAFit() throws IOException {
    Path out = folder.resolve("coded");
    Jobs.fit(input, out, "--known", "code", "--max-clusters", 2);
    JsonNode summary = Jobs.summary(out);
    assertThat(summary.at("/columns_left_out/code").asText()).isEqualTo("known");
    assertThat(summary.get("clusters").asInt()).isEqualTo(2);
  }

  @Test
  void theKnownColumnIsNeitherTheTruthNorAFeature() {
    for (String flag : List.of("--truth", "--columns", "--weight")) {
      Jobs.Outcome refused =
          Jobs.run(
              "fit",
              "--input",
              input,
              "--output",
              folder.resolve("no"),
              "--known",
              "code",
              flag,
              "code");
      assertThat(refused.code()).isEqualTo(2);
      assertThat(refused.err()).hasLineCount(1).contains("'code' is given to --known");
    }
  }

  @Test
  void predictCutsWithinBoundsAndShowsTheNames() throws IOException {
    Path out = folder.resolve("large");
    assertThat(Jobs.predict(fitted, input, out, "--min-cluster-size", 60).out())
        .contains("to 2 clusters, cut from", "small");
    assertThat(Jobs.summary(out).get("names").toString()).contains("small");
  }

  @Test
  void boundsThatTheStoredCutMeetsKeepItsIds() throws IOException {
    Path kept = folder.resolve("kept");
    ModelFolder.save(
        Sparks.session(),
        ModelKind.MIXTURE,
        out -> ModelFile.write(Fits.MODEL.withIds(new ClusterIds(new int[] {4, 0, 2}, 5)), out),
        Fits.SETTINGS,
        null,
        kept.resolve("model").toString());
    Path out = folder.resolve("same");
    Jobs.predict(
        kept, input, out, "--min-clusters", 2, "--max-clusters", 9, "--min-cluster-size", 5);
    assertThat(Jobs.summary(out).get("sizes"))
        .map(JsonNode::asInt)
        .containsExactly(100, 0, 50, 0, 150);
  }

  @Test
  void predictWarnsOfABoundThatItCannotMeet() {
    assertThat(Jobs.predict(fitted, input, folder.resolve("many"), "--min-clusters", 50).err())
        .contains("--min-clusters asks for 50");
  }

  @Test
  void rowsWithNoClearGroupsAreSaidToBeSoFirst() {
    assertThat(
            Jobs.fit(input, folder.resolve("one"), "--columns", "x,y", "--where", "x < 115").out())
        .startsWith("The rows show no clear groups. ")
        .contains("Found 1 cluster");
  }
}
