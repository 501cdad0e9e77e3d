package stickbreak.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.Tokenizer;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;

class HierarchicalDirichletProcessTest {
  private static final String[] WORDS = {
    "apple", "pear", "plum", "fig", "iron", "zinc", "tin", "gold"
  };

  private final SparkSession spark = Sparks.session();
  private final Dataset<Row> documents = documents();
  private final HierarchicalDirichletProcess estimator =
      new HierarchicalDirichletProcess().setRounds(10).setBurnIn(10);

  @TempDir Path folder;

  /** Two thirds are about fruit, and the rest about metal. */
  private Dataset<Row> documents() {
    Random random = new Random(3);
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < 60; row++) {
      int theme = row % 3 / 2;
      rows.add(
          RowFactory.create(
              theme,
              random
                  .ints(30, 0, 4)
                  .mapToObj(word -> WORDS[4 * theme + word])
                  .collect(Collectors.joining(" the "))));
    }
    return spark.createDataFrame(rows, StructType.fromDDL("theme int, text string"));
  }

  private Dataset<Row> counts() {
    return new CountVectorizerModel(WORDS)
        .setInputCol("tokens")
        .setOutputCol("features")
        .transform(new Tokenizer().setInputCol("text").setOutputCol("tokens").transform(documents));
  }

  @Test
  void textGivesTopicsThatSurviveSaving() throws IOException {
    HierarchicalDirichletProcessModel model =
        estimator.setFeaturesCol("text").setHoldout(0.2).fit(documents);
    assertThat(model.terms()).containsExactlyInAnyOrder(WORDS);
    assertThat(model.shares()).containsExactly(new double[] {0.67, 0.33}, within(0.1));
    Row metal = model.describeTopics(4).collectAsList().get(1);
    assertThat(metal.<String>getList(metal.fieldIndex("terms")))
        .containsExactlyInAnyOrder("iron", "zinc", "tin", "gold");
    assertThat(model.topicsMatrix().apply(metal.<Integer>getList(1).get(0), 1))
        .isEqualTo(metal.<Double>getList(2).get(0));
    assertThat(model.summary().findings().get("perplexity")).isCloseTo(4, within(0.5));
    assertThat(model.summary().trace().where("kept").count()).isEqualTo(10);
    assertThat(model.summary().report()).contains("2 topics", "zinc");

    String path = folder.resolve("model").toString();
    model.save(path);
    HierarchicalDirichletProcessModel loaded = HierarchicalDirichletProcessModel.load(path);
    Dataset<Row> scored = loaded.transform(documents);
    assertThat(scored.collectAsList())
        .isEqualTo(model.transform(documents).collectAsList())
        .allMatch(
            row ->
                row.getInt(0) == row.getInt(2) && row.<Vector>getAs(3).apply(row.getInt(0)) > 0.9);
    assertThat(scored.schema()).isEqualTo(loaded.transformSchema(documents.schema()));
    assertThat(
            loaded
                .transform(spark.sql("SELECT explode(array('', 'unheard of', NULL)) AS text"))
                .collectAsList())
        .hasSize(3)
        .allMatch(row -> row.isNullAt(1) && row.isNullAt(2));
    assertThatThrownBy(() -> loaded.setFeaturesCol("features").transform(counts()))
        .hasMessageContaining("The model reads text");
    assertThatThrownBy(() -> DirichletProcessMixtureModel.load(path))
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith(
            "topics, not of clusters: load it with HierarchicalDirichletProcessModel.");
  }

  @Test
  void countsWithAVocabularyGiveAModelThatReadsTextToo() {
    HierarchicalDirichletProcessModel model = estimator.setVocabulary(WORDS).fit(counts());
    assertThat(model.terms()).isEqualTo(WORDS);
    List<Row> ofCounts = model.transform(counts()).select("topicDistribution").collectAsList();
    assertThat(
            model
                .setFeaturesCol("text")
                .transform(documents)
                .select("topicDistribution")
                .collectAsList())
        .isEqualTo(ofCounts);
  }

  @Test
  void listsOfWordsStayAsTheyAreCut() {
    Dataset<Row> lists =
        documents.selectExpr(
            "theme",
            "concat(split(replace(text, 'fig', 'Dried fig!'), ' the '), array(NULL)) AS words");
    HierarchicalDirichletProcessModel model =
        estimator.setFeaturesCol("words").setSkipWords("Tin,\ngold").fit(lists);
    assertThat(model.terms())
        .containsExactly("apple", "dried fig!", "iron", "pear", "plum", "zinc");
    assertThat(model.transform(lists).collectAsList())
        .allMatch(row -> row.getInt(0) == row.getInt(2));
  }

  @Test
  void refusalsNameParams() {
    Dataset<Row> counts = counts();
    assertThatThrownBy(() -> estimator.setVocabulary(new String[] {"apple"}).fit(counts))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("give vocabulary one word");
    assertThatThrownBy(() -> estimator.setFeaturesCol("text").fit(counts))
        .hasMessageStartingWith("vocabulary names the words of counts");
    assertThatThrownBy(() -> estimator.setFeaturesCol("theme").fit(counts))
        .hasMessageContaining("give text, or word counts");
    assertThatThrownBy(() -> estimator.setStopWords("latin"))
        .hasMessageStartingWith("stopWords must be one of");
  }
}
