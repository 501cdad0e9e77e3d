package stickbreak.core.internal.latent.features.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A model's numbers, never changed once built.
 *
 * @param shared those that belong to no feature
 * @param effects by feature and column
 */
record Parameters(double[] shared, double[][] effects) implements Serializable {
  int features() {
    return effects.length;
  }

  double[][] copyOfEffects() {
    return Arrays.stream(effects).map(double[]::clone).toArray(double[][]::new);
  }

  Parameters plus(double[] effect) {
    double[][] more = Arrays.copyOf(effects, effects.length + 1);
    more[effects.length] = effect;
    return new Parameters(shared, more);
  }

  Parameters minus(int feature) {
    return new Parameters(
        shared,
        IntStream.range(0, effects.length)
            .filter(k -> k != feature)
            .mapToObj(k -> effects[k])
            .toArray(double[][]::new));
  }
}
