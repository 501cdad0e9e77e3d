package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.job.Jobs;
import stickbreak.spark.internal.ml.FittedMixture;

class InputColsTest {
  private final Dataset<Row> table =
      Sparks.frame(Sparks.session(), Fits.ROWS, 2)
          .selectExpr(
              "features[0] x",
              "features[1] y",
              "if(features[1] > 0, 'gold', if(features[0] > 145, null, ' basic')) plan",
              "date_add(date'2024-01-01', int(features[0])) day",
              "array(features[1], features[0]) pair");
  private final DirichletProcessMixture estimator =
      new DirichletProcessMixture().setRounds(10).setBurnIn(5).setLogDensityCol("log_density");

  private static String[] names(String... names) {
    return names;
  }

  private static List<Row> densities(DirichletProcessMixtureModel model, Dataset<Row> data) {
    return model.setLogDensityCol("density").transform(data).select("density").collectAsList();
  }

  private static DirichletProcessMixtureModel plain() {
    return new DirichletProcessMixtureModel("plain", FittedMixture.of(Fits.MODEL));
  }

  private Dataset<Row> assembled(String... columns) {
    return new VectorAssembler().setInputCols(columns).setOutputCol("features").transform(table);
  }

  @Test
  void theEstimatorAndTheCommandFitOneModelOfTextDatesAndVectors(@TempDir Path folder) {
    table.write().parquet(folder + "/in");
    Dataset<Row> rows = table.coalesce(1);
    String flags = " --columns plan,pair,day --categorical plan --rounds 10 --burn-in 5";
    Object[] words = ("fit --input %1$s/in --output %1$s/out".formatted(folder) + flags).split(" ");
    assertThat(Jobs.run(words).code()).isZero();

    DirichletProcessMixtureModel own =
        estimator.setInputCols(names("plan", "pair", "day")).fit(rows);
    DirichletProcessMixtureModel loaded = DirichletProcessMixtureModel.load(folder + "/out/model");

    List<Row> expected =
        Sparks.session()
            .read()
            .parquet(folder + "/out/assignments")
            .select("log_density")
            .collectAsList();
    assertThat(densities(own, rows)).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(densities(loaded, rows.selectExpr("string(day) DAY", "pair", "plan")))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void namesDecideInColumnsAndInsideAVector() {
    List<Row> expected = densities(plain(), assembled("x", "y"));

    assertThat(densities(plain(), assembled("y", "x"))).isEqualTo(expected);
    assertThat(densities(plain(), table.select("y", "x"))).isEqualTo(expected);
    assertThat(densities(plain().setInputCols(names("y", "x")), table)).isEqualTo(expected);
    assertThat(plain().inputWarnings(assembled("y", "x"))).isEmpty();
  }

  @Test
  void otherNamesAreMatchedByPositionWithAWarning() {
    Dataset<Row> renamed = table.selectExpr("y b", "x a");
    DirichletProcessMixtureModel model = plain().setInputCols(names("a", "b"));

    assertThat(densities(model, renamed)).isEqualTo(densities(plain(), table));
    assertThat(model.inputWarnings(renamed)[0]).contains("[a, b]", "[x, y]", "by position");
    assertThat(plain().inputWarnings(table.selectExpr("pair features"))[0]).contains("no names");
  }

  @Test
  void columnsThatCannotBeReadAreRefusedByName() {
    assertThatThrownBy(() -> plain().transform(table.drop("y")))
        .hasMessageContaining("no column 'y', which the model reads");
    assertThatThrownBy(() -> plain().transform(table.selectExpr("x", "plan y")))
        .hasMessageContaining("Column 'y' holds string");
    assertThatThrownBy(() -> plain().setInputCols(names("x")).transform(table))
        .hasMessageContaining("The model has 2 features and inputCols gives 1");
    assertThatThrownBy(() -> estimator.setInputCols(names("x", "x")).fit(table))
        .hasMessageContaining("'x' twice");
    assertThatThrownBy(() -> estimator.setFeaturesCol("pair").fit(table))
        .hasMessageContaining("not both");
    assertThatThrownBy(() -> new IndianBuffetProcess().setInputCols(names("plan")).fit(table))
        .hasMessageContaining("columns of numbers or vectors");
  }

  @Test
  void latentFeaturesMatchColumnsByNameToo() {
    IndianBuffetProcessModel model =
        new IndianBuffetProcess()
            .setRounds(5)
            .setBurnIn(5)
            .setInputCols(names("x", "y"))
            .fit(table);
    List<Row> expected = model.transform(table).select("probability").collectAsList();

    assertThat(
            model
                .setInputCols(names())
                .transform(assembled("y", "x"))
                .select("probability")
                .collectAsList())
        .isEqualTo(expected);
  }
}
