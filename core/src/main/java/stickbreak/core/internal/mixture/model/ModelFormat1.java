package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Version 1 of the model file, field for field. Files that have this form are upgraded on reading.
 */
record ModelFormat1(
    String format,
    int version,
    List<Column> columns,
    ModelFormat2.Gaussian prior,
    List<Component> components,
    List<Draw> draws,
    int[][] tree,
    int clusters) {
  /** A scale of 0 marks a constant column. */
  record Column(String name, double centre, double scale, double jitter) {}

  record Component(long rows, double[] statistics) {}

  record Draw(int[] components, double[][] statistics) {}

  ModelFormat2 upgrade() {
    List<StoredEncoding.Measurement> measurements = new ArrayList<>();
    Map<Integer, Double> constants = new TreeMap<>();
    for (int place = 0; place < columns.size(); place++) {
      Column column = columns.get(place);
      if (column.scale > 0) {
        measurements.add(
            new StoredEncoding.Measurement(place, column.centre, column.scale, column.jitter));
      } else {
        constants.put(place, column.centre);
      }
    }
    return new ModelFormat2(
        format,
        ModelFormat2.VERSION,
        new StoredEncoding(
            columns.stream().map(Column::name).toList(),
            constants,
            measurements,
            null,
            List.of(),
            new int[0],
            new int[0]),
        prior,
        List.of(),
        null,
        components.stream()
            .map(each -> new ModelFormat2.Component(each.rows, sums(each.statistics)))
            .toList(),
        draws.stream()
            .map(
                draw ->
                    new ModelFormat2.Draw(
                        draw.components,
                        Arrays.stream(draw.statistics).map(ModelFormat1::sums).toList()))
            .toList(),
        tree,
        ClusterIds.inOrder(clusters).ids(),
        clusters);
  }

  private static ModelFormat2.Sums sums(double[] statistics) {
    return new ModelFormat2.Sums(statistics, new int[0], new double[0]);
  }
}
