package stickbreak.core.internal.latent.features.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The parameters that rows are scored under. A row's features are the bits of a long, its mask.
 *
 * @param offset by column, the mean of a row that holds no feature
 * @param effects by feature and column
 * @param noise by column, the variance
 * @param shares by feature, the probability that a row holds it
 */
record FeatureSet(double[] offset, double[][] effects, double[] noise, double[] shares)
    implements Serializable {
  static final int MOST = Long.SIZE;

  int size() {
    return effects.length;
  }

  int columns() {
    return offset.length;
  }

  /** The mean of one cell of a row with these features. */
  double mean(long mask, int column) {
    double mean = offset[column];
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      mean += effects[Long.numberOfTrailingZeros(rest)][column];
    }
    return mean;
  }

  /** The inner product of two vectors of effects, in units of the noise. */
  double overlap(double[] first, double[] second) {
    double sum = 0;
    for (int column = 0; column < noise.length; column++) {
      sum += first[column] * second[column] / noise[column];
    }
    return sum;
  }

  /** The squared length of a feature's effects, in units of the noise. */
  double strength(int feature) {
    return overlap(effects[feature], effects[feature]);
  }

  /** The strength of the part of a feature that no weighted sum of the others can imitate. */
  double ownStrength(int feature) {
    FeatureSet others = select(Indices.where(size(), k -> k != feature));
    double[] own = effects[feature].clone();
    double[] weights = others.coordinates(own);
    for (int k = 0; k < weights.length; k++) {
      Vectors.add(own, -weights[k], others.effects[k]);
    }
    return overlap(own, own);
  }

  /** The weights with which the features' sum comes nearest to a vector. */
  double[] coordinates(double[] vector) {
    int size = size();
    if (size == 0) {
      return new double[0];
    }
    double[] gram = Vectors.diagonal(size, 1e-3);
    double[] overlaps = new double[size];
    for (int k = 0; k < size; k++) {
      overlaps[k] = overlap(effects[k], vector);
      for (int j = 0; j < size; j++) {
        gram[k * size + j] += overlap(effects[k], effects[j]);
      }
    }
    return Cholesky.of(gram, size).solve(overlaps);
  }

  /** These features alone, in this order. */
  FeatureSet select(int[] kept) {
    return new FeatureSet(
        offset,
        Arrays.stream(kept).mapToObj(k -> effects[k]).toArray(double[][]::new),
        noise,
        Arrays.stream(kept).mapToDouble(k -> shares[k]).toArray());
  }

  /** The same law of rows, with one feature held by just the rows that lacked it. */
  FeatureSet complement(int feature) {
    double[][] turned = effects.clone();
    double[] held = shares.clone();
    turned[feature] = Vectors.times(effects[feature], -1);
    held[feature] = 1 - shares[feature];
    return new FeatureSet(Vectors.plus(offset, 1, effects[feature]), turned, noise, held);
  }
}
