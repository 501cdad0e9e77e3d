package stickbreak.spark.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.mixture.grouping.KnownLabels;
import stickbreak.spark.Sparks;

class LabelledRowsTest {
  private static KnownLabels collect(int partitions, String label) {
    Dataset<Row> data =
        Sparks.session()
            .range(0, 60_000, 1, partitions)
            .selectExpr("array(double(id)) features", label + " tag");
    return LabelledRows.collect(
        data, InputVectors.in(data.schema(), "features").withKnown(functions.col("tag")));
  }

  private static List<Double> ids(KnownLabels known) {
    return known.rows().stream().map(row -> row.get(0)).toList();
  }

  @Test
  void manyRowsAreThinnedAlikeUnderAnySplitsAndKeepARareLabel() {
    String label =
        "case when id = 41234 then 'rare' when id % 10 > 1 then string(id % 3) when id % 10 = 1 then ' ' end";
    KnownLabels known = collect(1, label);
    assertThat(known.rows()).hasSizeBetween(20_000, 20_004);
    assertThat(known.labels().stream().distinct()).containsExactlyInAnyOrder("0", "1", "2", "rare");
    assertThat(ids(known).get(known.labels().indexOf("rare"))).isEqualTo(41_234);
    assertThat(ids(collect(7, label))).isEqualTo(ids(known));
  }

  @Test
  void aColumnWithNoLabelOrOneForEachRowIsRefused() {
    assertThatThrownBy(() -> collect(2, "''")).hasMessageContaining("--known has no label");
    assertThatThrownBy(() -> collect(2, "string(id)"))
        .hasMessageContaining("over 10,000 different");
  }
}
