package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;

class IndianBuffetProcessTest {
  private final SparkSession spark = Sparks.session();
  private final Dataset<Row> data = Sparks.frame(spark, rows(5), 2);
  private final IndianBuffetProcess estimator =
      new IndianBuffetProcess().setRounds(10).setBurnIn(10);

  @TempDir Path folder;

  private static List<Integer> held(int row) {
    return Stream.of(0, 1).filter(feature -> row % (feature + 2) == 0).toList();
  }

  /** Each of two features adds its effect to four cells of eight. */
  private static double[][] rows(double effect) {
    Random random = new Random(3);
    double[][] rows = new double[120][8];
    for (int row = 0; row < rows.length; row++) {
      for (int cell = 0; cell < 8; cell++) {
        rows[row][cell] = 0.3 * random.nextGaussian() + (held(row).contains(cell / 4) ? effect : 0);
      }
    }
    return rows;
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void aSavedPipelineFindsTheFeaturesOfEachRow() throws IOException {
    new Pipeline().setStages(new PipelineStage[] {estimator}).save(path("pipeline"));
    Pipeline.load(path("pipeline")).fit(data).save(path("fitted"));
    IndianBuffetProcessModel model =
        (IndianBuffetProcessModel) PipelineModel.load(path("fitted")).stages()[0];

    assertThat(model.shares()).containsExactly(new double[] {0.5, 0.33}, within(0.02));
    assertThat(model.effectsMatrix().apply(7, 1)).isCloseTo(5, within(0.3));
    assertThat(model.transform(data).collectAsList())
        .map(row -> List.copyOf(row.<Integer>getList(1)))
        .isEqualTo(IntStream.range(0, 120).mapToObj(IndianBuffetProcessTest::held).toList());
  }

  @Test
  void theJobAndTheEstimatorReadEachOthersModels() throws IOException {
    IndianBuffetProcessModel model = estimator.fit(data);
    model.save(path("saved"));
    ModelFolder.save(
        spark,
        ModelKind.of(IndianBuffetProcess.class),
        NamedModel.read(ModelFolder.open(spark, path("saved")))::write,
        Settings.defaults().with(Settings.ROUNDS, 7),
        null,
        path("job"));
    IndianBuffetProcessModel loaded = IndianBuffetProcessModel.load(path("job"));

    assertThat(loaded.effectsMatrix()).isEqualTo(model.effectsMatrix());
    assertThat(List.of(loaded.getRounds(), loaded.hasSummary())).containsExactly(7, false);
    assertThatThrownBy(() -> HierarchicalDirichletProcessModel.load(path("job")))
        .hasMessageEndingWith("load it with IndianBuffetProcessModel.");
  }

  @Test
  void noiseGivesEmptyAnswers() {
    Row row = estimator.fit(Sparks.frame(spark, rows(0), 2)).transform(data).first();
    assertThat(row.getList(1)).isEmpty();
    assertThat(row.<Vector>getAs("probability").size()).isZero();
  }

  @Test
  void paramsThatDoNotGoTogetherAreRefusedByName() {
    assertThatThrownBy(() -> estimator.setTrials(5).fit(data))
        .isInstanceOf(BadInputException.class)
        .hasMessage("trials does not go with family gaussian: drop it.");
  }
}
