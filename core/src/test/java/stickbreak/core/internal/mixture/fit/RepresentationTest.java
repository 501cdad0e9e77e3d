package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

class RepresentationTest {
  private static final Settings BRIEF =
      Settings.defaults().with(Settings.ROUNDS, 20).with(Settings.BURN_IN, 10);
  private static final int COLUMNS = 32;

  /** A normal distance from the centre, so that Gaussians fit it by shells. */
  private static final Shapes.Shape PEAKED =
      (columns, rng) ->
          Vectors.times(
              Vectors.unit(Shapes.NORMAL.draw(columns, rng)), Math.sqrt(columns) * rng.normal());

  private static final Labelled SHELLS = two(PEAKED, 800, 0.8);
  private static final FitResult EMBEDDED = SHELLS.fit(BRIEF);

  private static Labelled two(Shapes.Shape shape, int rows, double offset) {
    return Shapes.of(
        shape,
        rows,
        new double[COLUMNS],
        DoubleStream.generate(() -> offset).limit(COLUMNS).toArray());
  }

  @Test
  void autoEmbedsGroupsThatGaussiansCutAcross() {
    assertThat(EMBEDDED.summary().representation()).isEqualTo("neighbours");
    assertThat(SHELLS.ari(EMBEDDED.model())).isGreaterThan(0.75);
  }

  @Test
  void autoKeepsTheColumnsForGaussiansOneBlobAndAGivenFamily() {
    assertThat(
            Stream.of(
                two(Shapes.NORMAL, 400, 1.5).fit(BRIEF),
                two(Shapes.NORMAL, 400, 0).fit(BRIEF),
                two(PEAKED, 200, 0.8).fit(BRIEF.with(Families.FAMILY, "gaussian"))))
        .allMatch(result -> result.summary().representation().equals("columns"));
  }

  @Test
  void newRowsAreScoredAsWellAfterTheModelIsStored() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(EMBEDDED.model(), out);
    Model read = ModelFile.read(new ByteArrayInputStream(out.toByteArray()), "the file");
    Labelled fresh = two(PEAKED, 301, 0.8);
    assertThat(fresh.ari(read)).isGreaterThan(0.7);
    assertThat(read.score(fresh.rows()[0]))
        .usingRecursiveComparison()
        .isEqualTo(EMBEDDED.model().score(fresh.rows()[0]));
  }

  @Test
  void theDensityAndTheCentresAreOfTheInputsRows() {
    Labelled table =
        Labelled.blobs(400, new double[] {0, 50}, new double[] {12, 50})
            .changed(1, value -> 10 * value);
    Model model = table.fit(BRIEF.with(Representation.SETTING, "neighbours")).model();
    double mass = 0;
    for (int x = -24; x < 72; x++) {
      for (int y = 440; y < 560; y += 2) {
        mass += 0.5 * Math.exp(model.score(new double[] {x / 4.0, y}).logDensity());
      }
    }
    assertThat(mass).isCloseTo(1, within(0.02));
    assertThat(model.clusterMean(0)[1]).isCloseTo(500, within(10.0));
  }

  @Test
  void aKilledFitGoesOnInItsEmbedding() {
    Restarts restarts = new Restarts();
    restarts.kill(SHELLS.table(), BRIEF, 25);
    Model resumed = restarts.finish(SHELLS.table(), BRIEF).model();
    assertThat(restarts.resumedAfter).containsExactly(20);
    assertThat(SHELLS.clusters(resumed)).isEqualTo(SHELLS.clusters(EMBEDDED.model()));
  }

  /** A release had no embedding, and so left the setting out of its checkpoints as auto does. */
  @Test
  void aCheckpointOfTheFirstVersionGoesOnInTheColumns() throws IOException {
    Restarts restarts = new Restarts();
    restarts.kill(SHELLS.table(), BRIEF.with(Representation.SETTING, "columns"), 25);
    restarts
        .fileStore
        .files()
        .compute(
            Checkpoints.JOB,
            (name, json) ->
                new String(json, StandardCharsets.UTF_8)
                    .replace("\"--representation\":\"columns\",", "")
                    .replace("\"version\":2", "\"version\":1")
                    .getBytes(StandardCharsets.UTF_8));
    assertThat(restarts.finish(SHELLS.table(), BRIEF).summary().representation())
        .isEqualTo("columns");
    assertThat(restarts.resumedAfter).containsExactly(20);
  }
}
