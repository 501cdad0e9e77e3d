package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;
import stickbreak.core.Scorer;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;

class PersistenceTest {
  private final SparkSession spark = Sparks.session();

  @TempDir Path folder;

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void aPipelineAndItsModelSurviveSaving() throws IOException {
    Dataset<Row> data =
        Sparks.frame(spark, Fits.ROWS, 2).selectExpr("features[0] AS x", "features[1] AS y");
    PipelineStage[] stages = {
      new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("point"),
      new DirichletProcessMixture()
          .setFeaturesCol("point")
          .setLogDensityCol("density")
          .setSeed(1L << 40)
          .setAlpha(0.5)
          .setRounds(10)
    };
    new Pipeline().setStages(stages).save(path("pipeline"));
    PipelineModel fitted = Pipeline.load(path("pipeline")).fit(data);
    fitted.save(path("fitted"));
    PipelineModel loaded = PipelineModel.load(path("fitted"));

    assertThat(loaded.transform(data).collectAsList())
        .isEqualTo(fitted.transform(data).collectAsList());
    DirichletProcessMixtureModel model = (DirichletProcessMixtureModel) loaded.stages()[1];
    assertThat(model.uid()).isEqualTo(stages[1].uid());
    // Spark prints an array by its address.
    assertThat(model.explainParams().replaceAll("@\\w+|view: .*\n", ""))
        .isEqualTo(stages[1].explainParams().replaceAll("@\\w+", ""));
    assertThat(model.hasSummary()).isFalse();
    assertThat(Scorer.load(folder.resolve("fitted/stages/1_" + model.uid())).columns())
        .containsExactly("x", "y");
  }

  @Test
  void theEstimatorSurvivesSavingAlone() throws IOException {
    new DirichletProcessMixture().setFamily("location").setBurnIn(3).save(path("estimator"));
    DirichletProcessMixture loaded = DirichletProcessMixture.load(path("estimator"));
    assertThat(loaded.getFamily()).isEqualTo("location");
    assertThat(loaded.getBurnIn()).isEqualTo(3);
    assertThat(loaded.isSet(loaded.seed())).isFalse();
  }

  @Test
  void theJobsFolderLoadsEverywhere() throws IOException {
    ModelFolder.save(
        spark,
        ModelKind.MIXTURE,
        out -> ModelFile.write(Fits.MODEL, out),
        Fits.SETTINGS.with(PriorKind.ALPHA, 2.0),
        null,
        path("job"));
    DirichletProcessMixtureModel model = DirichletProcessMixtureModel.load(path("job"));
    assertThat(List.of(model.getRounds(), model.getAlpha(), model.getSeed()))
        .containsExactly(10, 2.0, 1L);
    model.save(path("again"));

    double[] row = {115, 5};
    double[] expected = Fits.MODEL.score(row).probabilities();
    assertThat(model.predictProbability(Vectors.dense(row)).toArray()).isEqualTo(expected);
    assertThat(Scorer.load(folder.resolve("job")).score(row).probabilities()).isEqualTo(expected);
    assertThat(ModelFolder.load(spark, path("again")).score(row).probabilities())
        .isEqualTo(expected);

    assertThatThrownBy(() -> model.save(path("job"))).isInstanceOf(IOException.class);
    model.setPredictionCol("group").write().overwrite().save(path("job"));
    assertThat(DirichletProcessMixtureModel.load(path("job")).getPredictionCol())
        .isEqualTo("group");
  }

  @Test
  void metadataWrittenByTheFirstReleaseOnSpark35Loads() throws IOException {
    ModelFolder.saveModelFile(spark, out -> ModelFile.write(Fits.MODEL, out), path("old"));
    try (InputStream fixture = getClass().getResourceAsStream("metadata-0.1.0.json")) {
      Files.copy(
          fixture, Files.createDirectory(folder.resolve("old/metadata")).resolve("part-00000"));
    }
    DirichletProcessMixtureModel model = DirichletProcessMixtureModel.load(path("old"));
    assertThat(model.uid()).isEqualTo("DirichletProcessMixture_a8a8d67f08f0");
    assertThat(model.getRounds()).isEqualTo(5);
  }

  @Test
  void aMissingOrChangedModelIsRefused() throws IOException {
    assertThatThrownBy(() -> DirichletProcessMixtureModel.load(path("model")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("There is no model");
    ModelFolder.save(
        spark,
        ModelKind.MIXTURE,
        out -> ModelFile.write(Fits.MODEL, out),
        Fits.SETTINGS,
        null,
        path("model"));
    Files.writeString(folder.resolve("model").resolve(ModelFile.NAME), "{}");
    assertThatThrownBy(() -> DirichletProcessMixtureModel.load(path("model")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(ModelFile.NAME);
  }
}
