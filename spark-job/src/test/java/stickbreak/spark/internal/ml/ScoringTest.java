package stickbreak.spark.internal.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.spark.Fits;
import stickbreak.spark.Sparks;

class ScoringTest {
  private final SparkSession spark = Sparks.session();

  private Dataset<Row> scored(Dataset<Row> data) {
    return data.withColumn(
            "answer", Scoring.PLAIN.assignment(Fits.MODEL, functions.col("features")))
        .select("answer.*");
  }

  @Test
  void everyRowGetsTheModelsAnswerFromOneEvaluation() {
    Dataset<Row> scored = scored(Sparks.frame(spark, Fits.ROWS, 2));
    List<Row> expected = new ArrayList<>();
    for (double[] row : Fits.ROWS) {
      Score answer = Fits.MODEL.score(row);
      expected.add(
          RowFactory.create(
              answer.cluster(), answer.probability(), answer.component(), answer.logDensity()));
    }
    assertThat(scored.columns())
        .containsExactly("cluster", "probability", "component", "log_density");
    assertThat(scored.collectAsList()).isEqualTo(expected);
    assertThat(scored.queryExecution().optimizedPlan().toString()).containsOnlyOnce("stickbreak(");
  }

  @Test
  void missingCellsAreIntegratedOutAndARowOfThemGetsNulls() {
    List<List<Double>> rows =
        Arrays.asList(Arrays.asList(130.0, null), null, List.of(), Arrays.asList(Double.NaN, null));
    List<Row> answers = scored(Sparks.frame(spark, rows, 2)).collectAsList();
    assertThat(answers.get(0).getInt(0)).isEqualTo(1);
    assertThat(answers.subList(1, 4)).containsOnly(RowFactory.create(null, null, null, null));
  }

  static Stream<Arguments> badRows() {
    return Stream.of(
        Arguments.of(List.of(1.0, Double.POSITIVE_INFINITY), "Column 'y' is Infinity"),
        Arguments.of(List.of(1.0), "must have length 2"));
  }

  @ParameterizedTest
  @MethodSource("badRows")
  void aBadRowFailsTheQuery(List<Double> row, String message) {
    Dataset<Row> scored = scored(Sparks.frame(spark, Collections.singletonList(row), 1));
    assertThatThrownBy(scored::collectAsList)
        .rootCause()
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
