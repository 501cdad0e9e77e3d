package stickbreak.core.internal.mixture.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** Tables of known shapes. */
public final class Shapes {
  /** Draws one row of a group about the origin. */
  public interface Shape {
    double[] draw(int columns, Rng rng);
  }

  public static final Shape NORMAL =
      (columns, rng) -> DoubleStream.generate(rng::normal).limit(columns).toArray();

  /** Student's t with three degrees of freedom. */
  public static final Shape HEAVY =
      (columns, rng) -> Vectors.times(NORMAL.draw(columns, rng), Math.sqrt(1.5 / rng.gamma(1.5)));

  public static final Shape SKEWED =
      (columns, rng) ->
          Arrays.stream(NORMAL.draw(columns, rng)).map(value -> Math.exp(0.6 * value)).toArray();

  private Shapes() {}

  /** Rows go to the centres in turn. */
  public static Labelled of(Shape shape, int count, double[]... centres) {
    Rng rng = new Rng(count);
    int[] labels = IntStream.range(0, count).map(row -> row % centres.length).toArray();
    return new Labelled(
        Arrays.stream(labels)
            .mapToObj(
                label -> Vectors.plus(centres[label], 1, shape.draw(centres[label].length, rng)))
            .toArray(double[][]::new),
        labels);
  }

  /** Replaces evenly spaced rows by draws of another shape, under the label −1. */
  public static Labelled withIntruders(Labelled table, int count, Shape shape) {
    Rng rng = new Rng(count);
    for (int intruder = 0; intruder < count; intruder++) {
      int row = intruder * (table.rows().length / count);
      table.rows()[row] = shape.draw(table.rows()[row].length, rng);
      table.labels()[row] = -1;
    }
    return table;
  }
}
