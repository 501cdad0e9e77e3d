package stickbreak.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Twenty tilted Gaussians of unequal weights that cross a square in straight lines, and bounce off
 * its sides.
 */
final class Drift {
  static final int CLUSTERS = 20;
  private static final double HALF_SIDE = 30;
  private final Rng rng;
  private final double[] weights = new double[CLUSTERS];
  private final double[][] centres = new double[CLUSTERS][2];
  private final double[][] velocities = new double[CLUSTERS][];

  /** The two axes' standard deviations, and the cosine and sine of the tilt. */
  private final double[][] shapes = new double[CLUSTERS][];

  /** {@code speed} is the distance that each centre covers in a batch. */
  Drift(double speed, long seed) {
    rng = new Rng(seed);
    for (int k = 0; k < CLUSTERS; k++) {
      weights[k] = 0.5 + rng.uniform();
      Arrays.setAll(centres[k], axis -> HALF_SIDE * (2 * rng.uniform() - 1));
      double heading = 2 * Math.PI * rng.uniform();
      double tilt = Math.PI * rng.uniform();
      velocities[k] = new double[] {speed * Math.cos(heading), speed * Math.sin(heading)};
      shapes[k] =
          new double[] {0.5 + rng.uniform(), 0.5 + rng.uniform(), Math.cos(tilt), Math.sin(tilt)};
    }
  }

  Scene.Batch next(int size) {
    for (int k = 0; k < CLUSTERS; k++) {
      for (int axis = 0; axis < 2; axis++) {
        centres[k][axis] += velocities[k][axis];
        velocities[k][axis] *= Math.abs(centres[k][axis]) > HALF_SIDE ? -1 : 1;
      }
    }
    Scene scene =
        (k, random) -> {
          double[] shape = shapes[k];
          double along = shape[0] * random.normal();
          double across = shape[1] * random.normal();
          return new double[] {
            centres[k][0] + along * shape[2] - across * shape[3],
            centres[k][1] + along * shape[3] + across * shape[2]
          };
        };
    return scene.draw(weights, size, rng);
  }

  /** The labels that the true parameters give to the last batch. */
  int[] bestLabels(Scene.Batch batch) {
    double[] heights =
        IntStream.range(0, CLUSTERS)
            .mapToDouble(k -> Math.log(weights[k] / shapes[k][0] / shapes[k][1]))
            .toArray();
    double[] terms = new double[CLUSTERS];
    return Arrays.stream(batch.rows())
        .mapToInt(
            row -> {
              Arrays.setAll(
                  terms,
                  k -> {
                    double[] shape = shapes[k];
                    double x = row[0] - centres[k][0];
                    double y = row[1] - centres[k][1];
                    double along = (x * shape[2] + y * shape[3]) / shape[0];
                    double across = (y * shape[2] - x * shape[3]) / shape[1];
                    return heights[k] - (along * along + across * across) / 2;
                  });
              return Weights.largest(terms);
            })
        .toArray();
  }
}
