package stickbreak.release;

import static org.assertj.core.api.Assertions.assertThat;
import static stickbreak.release.StoredFiles.url;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.Assignment;
import stickbreak.core.Scorer;
import stickbreak.job.Jobs;
import stickbreak.spark.DirichletProcessMixture;
import stickbreak.spark.DirichletProcessMixtureModel;
import stickbreak.spark.HierarchicalDirichletProcess;
import stickbreak.spark.HierarchicalDirichletProcessModel;
import stickbreak.spark.IndianBuffetProcess;
import stickbreak.spark.IndianBuffetProcessModel;
import stickbreak.spark.Sparks;

/** A release's models score as they did, by each way of opening them. */
class ReleasedModelsTest {
  @TempDir Path root;

  static Stream<Arguments> models() throws IOException {
    return StoredFiles.cases("models");
  }

  @ParameterizedTest
  @MethodSource("models")
  void aModelScoresAsRecorded(String release, String folder) throws IOException {
    StoredFiles stored = StoredFiles.unpack(release, root);
    String model = url(folder + "/model");
    Dataset<Row> recorded = Recorded.table(stored.file(folder + "/assignments"));

    Jobs.Outcome outcome =
        Jobs.run(
            "predict",
            "--model",
            model,
            "--input",
            url(folder + "/rows.csv"),
            "--output",
            url("new"));
    assertThat(outcome.code()).as(outcome.err()).isZero();
    Recorded.assertSameRows(Recorded.table(stored.file("new/assignments")), recorded);

    List<String> columns = List.of(recorded.columns());
    if (columns.contains("topic")) {
      Dataset<Row> texts = recorded.select("text");
      assertSameNumbers(
          HierarchicalDirichletProcessModel.load(model).transform(texts).select("prediction"),
          recorded.select("topic"));
    } else if (columns.contains("latent_features")) {
      String[] counts =
          columns.stream().filter(name -> name.matches("c\\d")).toArray(String[]::new);
      assertSameNumbers(
          IndianBuffetProcessModel.load(model)
              .transform(frame(numbers(recorded.selectExpr(counts))))
              .select("prediction"),
          recorded.select("latent_features"));
    } else {
      assertSameClusters(stored.file(folder + "/model"), recorded);
    }
  }

  private static void assertSameClusters(Path model, Dataset<Row> recorded) throws IOException {
    Scorer scorer = Scorer.load(model);
    double[][] rows =
        recorded.collectAsList().stream()
            .map(
                row ->
                    scorer.columns().stream()
                        .mapToDouble(name -> cell(scorer, row, name))
                        .toArray())
            .toArray(double[][]::new);
    Recorded.assertSameLines(
        Stream.of(rows).map(scorer::score).map(ReleasedModelsTest::line).toList(),
        recorded
            .select("cluster", "probability", "component", "log_density")
            .collectAsList()
            .stream()
            .map(row -> row.mkString(" "))
            .toList());
    assertSameNumbers(
        DirichletProcessMixtureModel.load(model.toString())
            .setLogDensityCol("density")
            .transform(frame(rows))
            .select("prediction", "density"),
        recorded.select("cluster", "log_density"));
  }

  private static double cell(Scorer scorer, Row row, String column) {
    String text = row.getAs(column);
    if (text == null) {
      return Double.NaN;
    }
    return column.equals("group") ? scorer.code(column, text) : Double.parseDouble(text);
  }

  private static String line(Assignment row) {
    return row.cluster() + " " + row.probability() + " " + row.component() + " " + row.logDensity();
  }

  private static Dataset<Row> frame(double[][] rows) {
    return Sparks.frame(Sparks.session(), rows, 1);
  }

  private static double[][] numbers(Dataset<Row> table) {
    return table.collectAsList().stream()
        .map(row -> Recorded.numbers(row.mkString(" ")))
        .toArray(double[][]::new);
  }

  /** CSV holds as text what Spark ML gives as numbers and arrays. */
  private static void assertSameNumbers(Dataset<Row> actual, Dataset<Row> recorded) {
    Recorded.assertSameLines(
        Stream.of(numbers(actual)).map(Arrays::toString).toList(),
        Stream.of(numbers(recorded)).map(Arrays::toString).toList());
  }

  @ParameterizedTest
  @MethodSource("stickbreak.release.StoredFiles#releases")
  void aSavedPipelineKeepsItsParamsAndItsModelTransformsAsRecorded(String release)
      throws IOException {
    StoredFiles stored = StoredFiles.unpack(release, root);
    Dataset<Row> rows = Sparks.session().read().json(url("pipeline/rows.json"));
    Recorded.assertSameLines(
        Recorded.lines(PipelineModel.load(url("pipeline/model")).transform(rows)),
        Files.readAllLines(stored.file("pipeline/transformed.json")));

    Pipeline pipeline = Pipeline.load(url("pipeline/estimator"));
    assertThat(((DirichletProcessMixture) pipeline.getStages()[1]).getSeed()).isEqualTo(7);
    assertThat(((HierarchicalDirichletProcess) pipeline.getStages()[2]).getRounds()).isEqualTo(20);
    assertThat(((IndianBuffetProcess) pipeline.getStages()[3]).getBurnIn()).isEqualTo(10);
    assertThat(pipeline.fit(rows).transform(rows).columns())
        .contains("cluster", "density", "topic", "topics", "held", "chances");
  }
}
