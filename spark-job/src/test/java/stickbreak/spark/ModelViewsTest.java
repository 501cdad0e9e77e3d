package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.Scorer;
import stickbreak.spark.internal.ml.FittedMixture;

class ModelViewsTest {
  private final Dataset<Row> table =
      Sparks.frame(Sparks.session(), Fits.ROWS, 2)
          .selectExpr("features[0] x", "features[1] y", "if(features[0] > 145, 1, 2) store");
  private final DirichletProcessMixture estimator =
      new DirichletProcessMixture()
          .setInputCols(new String[] {"x", "y"})
          .setRounds(10)
          .setBurnIn(5);

  @Test
  void aGroupsModelIsThatOfItsRowsAloneInATaskAndOnTheCluster(@TempDir Path folder)
      throws IOException {
    DirichletProcessMixtureModel alone = estimator.fit(table.where("store = 2"));
    DirichletProcessMixtureModel model = estimator.setGroupCol("store").fit(table);
    DirichletProcessMixtureModel large = estimator.setEngine("spark").fit(table.where("store = 2"));
    model.save(folder + "/model");
    DirichletProcessMixtureModel loaded = DirichletProcessMixtureModel.load(folder + "/model");

    assertThat(loaded.groups()).containsExactly("1", "2");
    assertThat(List.of(loaded.forGroup("2.0"), large.forGroup("2")))
        .map(each -> each.predictProbability(Vectors.dense(115, 5)))
        .containsOnly(alone.predictProbability(Vectors.dense(115, 5)));
    assertThat(loaded.transform(table.where("store = 2")).collectAsList())
        .isEqualTo(alone.transform(table.where("store = 2")).collectAsList());
    assertThat(model.transform(table.selectExpr("x", "y", "3 store")).first().isNullAt(3)).isTrue();
    assertThat(model.summary().profiles().select("group", "size").collectAsList())
        .map(row -> row.mkString(":"))
        .containsExactly("2:150", "2:100", "1:50");
    assertThat(model.summary().groups().first().getInt(2)).isEqualTo(2);
    assertThat(model.summary().centres().count()).isEqualTo(6);
    assertThatThrownBy(model::getK).hasMessageContaining("forGroup");
    assertThatThrownBy(() -> model.forGroup("3")).hasMessageContaining("no model for group '3'");
    assertThatThrownBy(() -> estimator.setKnownCol("store").fit(table))
        .hasMessageContaining("knownCol does not go with groupCol");
  }

  @Test
  void aRecutIsSavedAsItIsCutAndLeavesItsModelAlone(@TempDir Path folder) throws IOException {
    DirichletProcessMixtureModel model =
        new DirichletProcessMixtureModel("plain", FittedMixture.of(Fits.MODEL));
    model.recut(2).save(folder + "/model");

    assertThat(Scorer.load(folder.resolve("model")).clusters()).isEqualTo(2);
    assertThat(model.getK()).isEqualTo(3);
    assertThat(model.recut(new ParamMap().put(model.minClusterSize().w(60))).getK()).isLessThan(3);
    assertThat(model.recut(new ParamMap().put(model.minClusters().w(50))).cutWarnings()[0])
        .startsWith("minClusters asks for 50");
    assertThatThrownBy(() -> model.recut(50)).hasMessageStartingWith("clusters must be from 1 to");
  }

  @Test
  void drawnRowsHaveTheModelsColumnsAndShares() {
    DirichletProcessMixtureModel model =
        estimator
            .setInputCols(new String[] {"x", "plan", "day"})
            .fit(
                table.selectExpr(
                    "x", "if(y > 0, 'gold', 'basic') plan", "timestamp(1e9 + 1e5 * y) day"));
    Dataset<Row> drawn = model.draw(600, 1);

    assertThat(drawn.schema().simpleString())
        .isEqualTo("struct<x:double,plan:string,day:timestamp>");
    assertThat(model.transform(drawn).where("prediction = 1 and plan = 'gold'").count())
        .isBetween(170L, 210L);
    assertThat(model.draw(600, 1).collectAsList()).isEqualTo(drawn.collectAsList());
  }
}
