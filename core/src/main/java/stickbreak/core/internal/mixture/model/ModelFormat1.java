package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.encoding.ColumnScale;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Scaling;

/**
 * Version 1 of the model file, field for field. Files that have this form are upgraded on reading.
 */
record ModelFormat1(
    List<Column> columns,
    StoredPrior prior,
    List<Component> components,
    List<Draw> draws,
    int[][] tree,
    int clusters) {
  /** A scale of 0 marks a constant column. */
  record Column(String name, double centre, double scale, double jitter) {}

  record Component(long rows, double[] statistics) {}

  record Draw(int[] components, double[][] statistics) {}

  ModelFormat3 upgrade() {
    List<ColumnScale> measurements = new ArrayList<>();
    Map<Integer, Double> constants = new TreeMap<>();
    for (int place = 0; place < columns.size(); place++) {
      Column column = columns.get(place);
      if (column.scale > 0) {
        measurements.add(new ColumnScale(place, column.centre, column.scale, column.jitter));
      } else {
        constants.put(place, column.centre);
      }
    }
    return new ModelFormat3(
        new Encoding(
            columns.stream().map(Column::name).toList(),
            constants,
            List.of(new Scaling(measurements)),
            List.of(),
            new int[0],
            new int[0]),
        List.of(prior),
        components.stream()
            .map(each -> new ModelFormat3.Component(each.rows, sums(each.statistics)))
            .toList(),
        draws.stream()
            .map(
                draw ->
                    new ModelFormat3.Draw(
                        draw.components,
                        Arrays.stream(draw.statistics).map(ModelFormat1::sums).toList()))
            .toList(),
        tree,
        ClusterIds.inOrder(clusters).ids(),
        clusters,
        ModelFormat3.Additions.NONE);
  }

  private static StoredSums sums(double[] statistics) {
    return new StoredSums(statistics, new int[0], new double[0]);
  }
}
