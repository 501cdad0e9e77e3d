package stickbreak.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Arguments: batches of 1,000 rows, and the speed of the drift. Each batch is labelled and then
 * learned from, on the driver engine.
 */
public final class StreamDrift {
  private static final int ROWS = 1_000;

  /** {@code megabytes} is the live heap after each fifth of the stream. */
  public record Result(
      double ari,
      double bestAri,
      double rowsPerSecond,
      List<Double> megabytes,
      Map<String, Integer> events) {}

  private StreamDrift() {}

  public static void main(String[] args) {
    int batches = Integer.parseInt(args[0]);
    Drift drift = new Drift(Double.parseDouble(args[1]), 1);
    StreamLearner learner = StreamLearner.fresh(Settings.defaults());
    List<Double> megabytes = new ArrayList<>();
    Map<String, Integer> events = new TreeMap<>();
    double ari = 0;
    double best = 0;
    double seconds = 0;

    for (int number = 1; number <= batches; number++) {
      Scene.Batch batch = drift.next(ROWS);
      Table table = batch.table();
      seconds -= Report.now();

      Model model = learner.model();
      int[] labels = model == null ? new int[ROWS] : batch.labelsBy(model);
      learner.learn(table).forEach(event -> events.merge(event.event(), 1, Integer::sum));
      seconds += Report.now();

      ari += batch.ari(labels) / batches;
      best += batch.ari(drift.bestLabels(batch)) / batches;
      if (number % (batches / 5) == 0) {
        System.gc();
        megabytes.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6);
      }
    }
    Report.print(new Result(ari, best, (double) learner.rows() / seconds, megabytes, events));
  }
}
