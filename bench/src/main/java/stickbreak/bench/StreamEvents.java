package stickbreak.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.stream.StreamEvent;
import stickbreak.core.internal.mixture.stream.StreamLearner;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Arguments: the rows of a stationary batch, and a seed. After 200 such batches, a new cluster
 * takes 2% of batches of 10,000.
 */
public final class StreamEvents {
  private static final int MOST_WAIT = 10;

  /** {@code delay} counts batches up to the report of the new cluster; 0 if none came. */
  public record Result(String scene, int falseEvents, int delay, int components, double ari) {}

  private StreamEvents() {}

  public static void main(String[] args) {
    int rows = Integer.parseInt(args[0]);
    Rng rng = new Rng(Long.parseLong(args[1]));
    double[][] apart = {{0, 0}, {12, 0}, {0, 12}, {12, 12}, {24, 0}, {6, -9}};
    double[][] close = {{0, 0}, {3.5, 0}, {0, 5}, {8, 3}, {-6, 0}, {0, -5}};
    double[] equal = {1, 1, 1, 1, 1};
    double[] unequal = {50, 30, 14, 5, 1};
    run("2 columns", Scene.round(apart, 2), equal, rows, rng);
    run("10 columns", Scene.round(apart, 10), equal, rows, rng);
    run("2 columns, unequal and overlapping", Scene.round(close, 2), unequal, rows, rng);
    run("10 columns, unequal and overlapping", Scene.round(close, 10), unequal, rows, rng);
    run("2 columns, heavy tails", Scene.heavy(apart), equal, rows, rng);
    run("480 words, unequal", Scene.words(6), unequal, rows, rng);
  }

  private static void run(String name, Scene scene, double[] weights, int rows, Rng rng) {
    StreamLearner learner = StreamLearner.fresh(Settings.defaults());
    int falseEvents = 0;
    for (int batch = 0; batch < 200; batch++) {
      falseEvents += learner.learn(scene.draw(weights, rows, rng).table()).size();
    }
    double[] more = Arrays.copyOf(weights, weights.length + 1);
    more[weights.length] = Vectors.sum(weights) / 49;
    int delay = 0;
    for (int batch = 1; delay == 0 && batch <= MOST_WAIT; batch++) {
      List<StreamEvent> events = learner.learn(scene.draw(more, 10_000, rng).table());
      int[] labels =
          scene
              .draw(newOnly(weights.length), 100, rng)
              .labelsBy(Objects.requireNonNull(learner.model()));
      delay =
          events.stream()
                  .anyMatch(
                      event ->
                          Arrays.stream(labels)
                                  .filter(
                                      label ->
                                          label == event.cluster()
                                              && !event.event().equals("merge"))
                                  .count()
                              > 50)
              ? batch
              : 0;
    }
    Model model = Objects.requireNonNull(learner.model());
    Scene.Batch last = scene.draw(more, 5_000, rng);
    Report.print(
        new Result(name, falseEvents, delay, model.components(), last.ari(last.labelsBy(model))));
  }

  private static double[] newOnly(int cluster) {
    double[] weights = new double[cluster + 1];
    weights[cluster] = 1;
    return weights;
  }
}
