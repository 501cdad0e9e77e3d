package stickbreak.core.internal.mixture.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Rng;

/** Seeded streams of labelled rows, and what a learner makes of them. */
final class Streams {
  /** Draws one row of a cluster. */
  interface Source {
    double[] row(int cluster, Rng rng);
  }

  record Labelled(double[][] rows, int[] labels) {
    Table table() {
      return MemoryTable.of(
          IntStream.range(0, rows[0].length).mapToObj(column -> "x" + column).toList(), rows);
    }

    double ari(Model model) {
      return Contingency.of(
              labels, Arrays.stream(rows).mapToInt(row -> model.score(row).cluster()).toArray())
          .adjustedRandIndex();
    }
  }

  private Streams() {}

  static Labelled draw(Source source, double[] weights, int size, Rng rng) {
    int[] labels = IntStream.range(0, size).map(row -> rng.pick(weights, weights.length)).toArray();
    return new Labelled(
        Arrays.stream(labels).mapToObj(label -> source.row(label, rng)).toArray(double[][]::new),
        labels);
  }

  static List<StreamEvent> feed(
      StreamLearner learner, Source source, double[] weights, int batches, int size, Rng rng) {
    List<StreamEvent> events = new ArrayList<>();
    for (int batch = 0; batch < batches; batch++) {
      events.addAll(learner.learn(draw(source, weights, size, rng).table()));
    }
    return events;
  }

  /** Of unit variance about the centres, which the caller may move. */
  static Source gaussians(double[][] centres) {
    return (cluster, rng) -> {
      double[] row = centres[cluster].clone();
      Arrays.setAll(row, column -> row[column] + rng.normal());
      return row;
    };
  }

  static double[][] centres(int clusters, int columns, double spread, Rng rng) {
    double[][] centres = new double[clusters][columns];
    for (double[] centre : centres) {
      Arrays.setAll(centre, column -> spread * rng.normal());
    }
    return centres;
  }

  /** Half of a row's 30 words come from the first 100, and half from its topic's own 20. */
  static Source words(int topics) {
    return (topic, rng) -> {
      double[] row = new double[100 + 20 * topics];
      for (int word = 0; word < 30; word++) {
        row[rng.uniform() < 0.5 ? rng.below(100) : 100 + 20 * topic + rng.below(20)]++;
      }
      return row;
    };
  }
}
