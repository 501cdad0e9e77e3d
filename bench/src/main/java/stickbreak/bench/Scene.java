package stickbreak.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Rng;

/** A source of a stream's rows. */
interface Scene {
  double[] row(int cluster, Rng rng);

  /** Rows with their true clusters. */
  record Batch(double[][] rows, int[] labels) {
    Table table() {
      return MemoryTable.of(names(), rows);
    }

    List<String> names() {
      return IntStream.range(0, rows[0].length).mapToObj(column -> "x" + column).toList();
    }

    int[] labelsBy(Model model) {
      return Arrays.stream(rows).parallel().mapToInt(row -> model.score(row).cluster()).toArray();
    }

    double ari(int[] found) {
      return Contingency.of(labels, found).adjustedRandIndex();
    }
  }

  default Batch draw(double[] weights, int size, Rng rng) {
    int[] labels = IntStream.range(0, size).map(row -> rng.pick(weights, weights.length)).toArray();
    return new Batch(
        Arrays.stream(labels).mapToObj(label -> row(label, rng)).toArray(double[][]::new), labels);
  }

  /** Round clusters of unit variance about these centres, with zeros in the further columns. */
  static Scene round(double[][] centres, int columns) {
    return (cluster, rng) -> {
      double[] row = Arrays.copyOf(centres[cluster], columns);
      Arrays.setAll(row, column -> row[column] + rng.normal());
      return row;
    };
  }

  /** Student's t with 5 degrees of freedom in the plane. */
  static Scene heavy(double[][] centres) {
    return (cluster, rng) -> {
      double scale = Math.sqrt(2.5 / rng.gamma(2.5));
      return Arrays.stream(centres[cluster]).map(centre -> centre + scale * rng.normal()).toArray();
    };
  }

  /**
   * Half of a row's 30 words come from 300 that all topics share, and half from its topic's own 30.
   */
  static Scene words(int topics) {
    return (topic, rng) -> {
      double[] row = new double[300 + 30 * topics];
      for (int word = 0; word < 30; word++) {
        row[rng.uniform() < 0.5 ? rng.below(300) : 300 + 30 * topic + rng.below(30)]++;
      }
      return row;
    };
  }
}
