package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;

class DirichletProcessMixtureTest {
  private static final double[][] ROWS = Fits.ROWS;

  private final SparkSession spark = Sparks.session();
  private final Dataset<Row> arrays = Sparks.frame(spark, ROWS, 2);
  private final DirichletProcessMixture estimator =
      new DirichletProcessMixture().setRounds(10).setBurnIn(5);

  private Dataset<Row> vectors(List<Vector> vectors) {
    return spark.createDataFrame(
        vectors.stream().map(vector -> RowFactory.create(vector)).toList(),
        new StructType().add("features", SQLDataTypes.VectorType()));
  }

  @Test
  void theModelDescribesTheBlobs() {
    DirichletProcessMixtureModel model = estimator.fit(arrays);
    assertThat(model.getK()).isEqualTo(3);
    assertThat(model.parent()).isSameAs(estimator);
    assertThat(model.weights())
        .containsExactly(new double[] {1 / 2.0, 1 / 3.0, 1 / 6.0}, within(0.02));
    List<Row> gaussians = model.gaussiansDF().select("mean", "cov").collectAsList();
    assertThat(gaussians).hasSize(3);
    for (int blob = 0; blob < 3; blob++) {
      Vector mean = gaussians.get(blob).getAs(0);
      Matrix covariance = gaussians.get(blob).getAs(1);
      assertThat(mean.toArray()).containsExactly(Sparks.centre(blob), within(0.5));
      assertThat(covariance.toArray()).containsExactly(new double[] {1, 0, 0, 1}, within(0.6));
      assertThat(model.gaussians()[blob].mean()).isEqualTo(mean);
      assertThat(model.predict(mean)).isEqualTo(blob);
    }
  }

  @Test
  void theSummaryGivesTheVerdictAndTheNamesOfKnownLabels() {
    Dataset<Row> tagged =
        arrays.selectExpr("features", "if(features[0] > 145, 7, double('NaN')) tag");
    DirichletProcessMixtureSummary summary = estimator.setKnownCol("tag").fit(tagged).summary();
    assertThat(summary.profiles().collectAsList())
        .map(row -> row.<String>getAs("name"))
        .containsExactly("low features[0]", "high features[1]", "7.0");
    assertThat(summary.clearGroups() && summary.stable()).isTrue();
    assertThat(summary.agreement()).isCloseTo(1, within(1e-9));
    assertThat(summary.representation()).isEqualTo("columns");
    assertThat(summary.report()).doesNotContain("--clusters");
    assertThatThrownBy(() -> estimator.setKnownCol("features").fit(tagged))
        .hasMessageContaining("set knownCol to a column of text or numbers");
  }

  @Test
  void transformPredictAndTheSummaryAgree() {
    DirichletProcessMixtureModel model =
        estimator.setComponentCol("piece").setLogDensityCol("density").fit(arrays);
    DirichletProcessMixtureSummary summary = model.summary();
    Dataset<Row> predictions = summary.predictions();
    assertThat(predictions.columns())
        .containsExactly("features", "prediction", "probability", "piece", "density");
    assertThat(predictions.schema()).isEqualTo(model.transformSchema(arrays.schema()));
    assertThat(predictions.queryExecution().optimizedPlan().toString())
        .containsOnlyOnce("stickbreak(");

    List<Row> rows = predictions.collectAsList();
    for (int row = 0; row < ROWS.length; row++) {
      assertThat(rows.get(row).getInt(1)).isEqualTo(Sparks.blobOf(row));
      assertThat(rows.get(row).get(2))
          .isEqualTo(model.predictProbability(Vectors.dense(ROWS[row])));
      assertThat(rows.get(row).getInt(3)).isBetween(0, model.numComponents() - 1);
    }
    assertThat(summary.clusterSizes()).containsExactly(150, 100, 50);
    assertThat(summary.k()).isEqualTo(3);
    assertThat(summary.numIter()).isEqualTo(10);
    assertThat(summary.logLikelihood())
        .isCloseTo(rows.stream().mapToDouble(row -> row.getDouble(4)).sum(), within(1e-3));
    assertThat(summary.cluster().columns()).containsExactly("prediction");
    assertThat(summary.probability().columns()).containsExactly("probability");
  }

  @Test
  void aRefitKeepsIdsAndLeavesAGapForAClusterThatIsGone(@TempDir Path folder) throws IOException {
    String path = folder.resolve("model").toString();
    DirichletProcessMixtureModel first = estimator.fit(arrays);
    assertThat(first.summary().changes().collectAsList()).isEmpty();
    first.save(path);
    double[][] moved = ROWS.clone();
    for (int row = 0; row < moved.length; row++) {
      if (Sparks.blobOf(row) == 0) {
        moved[row] = new double[] {ROWS[row][0] - 40, ROWS[row][1]};
      }
    }
    Dataset<Row> today = Sparks.frame(spark, moved, 2);

    DirichletProcessMixtureModel model = estimator.setPreviousModel(path).fit(today);
    assertThat(model.clusterIds()).containsExactly(3, 1, 2);
    assertThat(model.summary().clusterSizes()).containsExactly(150, 100, 50);
    Dataset<Row> predictions = model.transform(today);
    assertThat(predictions.schema()).isEqualTo(model.transformSchema(today.schema()));
    assertThat(AttributeGroup.fromStructField(predictions.schema().apply("probability")).size())
        .isEqualTo(4);
    assertThat(predictions.first().<Vector>getAs("probability").toArray())
        .containsExactly(new double[] {0, 0, 0, 1}, within(1e-3));
    assertThat(
            model
                .summary()
                .changes()
                .selectExpr("concat(change, string(previous), string(clusters))")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrder("birth[][3]", "death[0][]", "drift[1][1]", "drift[2][2]");

    estimator.setPreviousModel(folder.toString());
    assertRefused(today, "There is no model in");
  }

  @Test
  void denseAndSparseVectorsFitLikeArrays() {
    Dataset<Row> mixed =
        vectors(
            IntStream.range(0, ROWS.length)
                .mapToObj(
                    row ->
                        row % 2 == 0
                            ? Vectors.dense(ROWS[row])
                            : (Vector) Vectors.dense(ROWS[row]).toSparse())
                .toList());
    assertThat(estimator.fit(mixed).summary().probability().collectAsList())
        .isEqualTo(estimator.fit(arrays).summary().probability().collectAsList());
  }

  @Test
  void columnNamesAreTakenLiterallyAndAnEmptyOneAddsNothing() {
    Dataset<Row> floats = arrays.select(functions.col("features").cast("array<float>").as("a.`b`"));
    DirichletProcessMixtureModel model =
        estimator.setFeaturesCol("a.`b`").setPredictionCol("c.d").fit(floats);
    assertThat(model.summary().cluster().first().getInt(0)).isZero();
    assertThat(model.setProbabilityCol("").transform(floats).columns())
        .containsExactly("a.`b`", "c.d");
  }

  @Test
  void aCopyOfTheModelKeepsItsSummaryAndParent() {
    DirichletProcessMixtureModel model = estimator.fit(arrays);
    DirichletProcessMixtureModel copy =
        model.copy(new ParamMap().put(model.predictionCol().w("group")));
    assertThat(copy.summary()).isSameAs(model.summary());
    assertThat(copy.parent()).isSameAs(estimator);
    assertThat(copy.transform(arrays).columns()).contains("group");
    assertThat(model.getPredictionCol()).isEqualTo("prediction");
  }

  @Test
  void checkpointsGoToTheSessionsFolderAndAreDeleted(@TempDir Path folder) throws IOException {
    spark.sparkContext().setCheckpointDir(folder.toString());
    Path own;
    try (Stream<Path> made = Files.list(folder)) {
      own = made.findFirst().orElseThrow();
    }
    java.nio.file.attribute.FileTime untouched = java.nio.file.attribute.FileTime.fromMillis(0);
    Files.setLastModifiedTime(own, untouched);
    try {
      estimator.setEngine("spark").setRounds(40).fit(arrays);
    } finally {
      spark.sparkContext().setCheckpointDir(null);
    }
    assertThat(Files.getLastModifiedTime(own)).isGreaterThan(untouched);
    assertThat(own).isEmptyDirectory();
  }

  private void assertRefused(Dataset<Row> data, String message) {
    assertThatThrownBy(() -> estimator.fit(data))
        .isExactlyInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void badColumnsAreRefused() {
    assertRefused(arrays.toDF("other"), "no column 'features': set featuresCol to one of [other]");
    assertRefused(
        arrays.withColumn("features", functions.lit("text")), "Column 'features' holds string");
    assertRefused(
        arrays.withColumn("Prediction", functions.lit(1)), "set predictionCol to another name");
  }

  @Test
  void badVectorsAreRefusedByRow() {
    Vector good = Vectors.dense(1.0, 2.0);
    assertRefused(
        vectors(Arrays.asList(null, null)), "Column 'features' is null or empty in every");
    assertRefused(
        vectors(Arrays.asList(good, null, Vectors.dense(1.0, Double.POSITIVE_INFINITY))),
        "Column 'features[1]' is Infinity in row 2");
    assertRefused(
        vectors(List.of(good, Vectors.zeros(3))), "Column 'features' has length 3 in row 1");
  }

  @Test
  void rowsOfWeightZeroShapeNoClusterAndBadWeightsAreRefusedByRow() {
    Dataset<Row> weighted = arrays.withColumn("w", functions.expr("if(features[0] > 145, 0, 2)"));
    DirichletProcessMixtureModel model = estimator.setWeightCol("w").fit(weighted);
    assertThat(model.getK()).isEqualTo(2);
    assertThat(model.transform(arrays).where("prediction is not null").count()).isEqualTo(300);
    assertRefused(weighted.withColumn("w", functions.expr("w - 1")), "weight is -1.0 in row 5");
    assertRefused(weighted.withColumn("w", functions.expr("nullif(w, 0)")), "is null in row 5");
    assertRefused(arrays, "no column 'w': set weightCol");
  }

  @Test
  void rolesGoByFeatureNameAndSurviveASave(@TempDir Path folder) throws IOException {
    Dataset<Row> mixed =
        arrays.selectExpr(
            "array(features[0], if(features[1] > 0, 7, 4), int(features[0])) features");
    estimator.setCategoricalFeatures(new String[] {"features[1]"});
    estimator.setCountFeatures(new String[] {"features[2]"}).fit(mixed).save(folder + "/model");
    DirichletProcessMixtureModel model = DirichletProcessMixtureModel.load(folder + "/model");
    assertThat(model.getCategoricalFeatures()).containsExactly("features[1]");
    assertThat(model.predict(Vectors.dense(Double.NaN, 7, Double.NaN))).isEqualTo(1);
    assertThat(model.predictProbability(Vectors.dense(115, 5, 115)))
        .isEqualTo(model.predictProbability(Vectors.dense(115, Double.NaN, 115)));
    estimator.setCountFeatures(new String[] {"visits"});
    assertRefused(mixed, "no feature 'visits': set countFeatures");
  }

  @Test
  void paramsThatClashAreRefusedByTheirNames() {
    estimator.setFamily("location");
    assertRefused(arrays, "give noiseVariance");
  }
}
