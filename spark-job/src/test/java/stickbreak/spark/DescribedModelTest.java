package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class DescribedModelTest {
  /** More rows than the description of other columns takes. */
  private static Dataset<Row> table(int partitions, String x) {
    Dataset<Row> rows =
        Sparks.session()
            .range(0, 22_000, 1, partitions)
            .selectExpr(
                x + " * (id % 2 * 9 + hash(id) / 2e9 + hash(id, 1) / 2e9) as x",
                "hash(id, 2) / 2e9 + hash(id, 3) / 2e9 as y",
                "if(id % 2 = 0, 'west', 'east') as side",
                "hash(id, 4) / 2e9 as noise");
    return new VectorAssembler()
        .setInputCols(new String[] {"x", "y"})
        .setOutputCol("features")
        .transform(rows);
  }

  @Test
  void theEstimatorDescribesByOtherColumnsAndItsModelAddsColumnsAndNamesUnlikeFeatures() {
    DirichletProcessMixture estimator =
        new DirichletProcessMixture()
            .setSampler("sugs")
            .setClusters(2)
            .setDescribeCols(new String[] {"side", "noise"});
    DirichletProcessMixtureModel model = estimator.fit(table(3, "1"));
    assertThat(
            model
                .summary()
                .otherColumns()
                .where("`column` = 'side'")
                .selectExpr("`values`[0].share")
                .collectAsList())
        .map(row -> row.getDouble(0))
        .containsExactly(1.0, 1.0);
    assertThat(estimator.fit(table(1, "1")).summary().otherColumns().collectAsList())
        .isEqualTo(model.summary().otherColumns().collectAsList());
    assertThat(model.clusterNames()).containsExactlyInAnyOrder("low x", "high x");

    model
        .setOutliers(0.001)
        .setOutlierCol("tail")
        .setReasonCol("why")
        .setNameCol("name")
        .setMapCol("place");
    Row wild = model.transform(table(1, "100").where("side = 'east'")).head();
    assertThat(wild.<Double>getAs("tail")).isLessThan(1e-6);
    assertThat(List.<Object>of(wild.getAs("prediction"), wild.getAs("why"), wild.getAs("name")))
        .containsExactly(-1, "x", "outlier");
    assertThat(wild.getList(wild.fieldIndex("place")))
        .containsExactly(wild.getAs("x"), wild.getAs("y"));
    assertThat(model.predict(Vectors.dense(900, 0))).isEqualTo(-1);
    assertThat(model.unlikeFeatures(table(1, "100"))).containsExactly("x");
  }
}
