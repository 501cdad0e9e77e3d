package stickbreak.core.internal.latent.features.gaussian;

import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * For one row at a time, the log odds of each feature given the others, with missing cells
 * integrated out. A row costs features × columns to load, and a change costs one row of the Gram
 * matrix. For one thread.
 */
final class RowOdds {
  /** Log odds beyond which a summary takes a feature as certain. */
  static final double CERTAIN = 14;

  private static final int RELAXED_PASSES = 6;
  private static final double LEAST_GAIN = 1e-6;

  private final FeatureGram featureGram;
  private final int size;
  private final double[] centred;
  private final double[] odds;
  private final double[] held;
  private double[][] gram;
  private double[][] observedGram = new double[0][];

  RowOdds(FeatureGram featureGram) {
    this.featureGram = featureGram;
    size = featureGram.features().size();
    centred = new double[featureGram.features().columns()];
    odds = new double[size];
    held = new double[size];
    gram = featureGram.gram();
  }

  /** Takes a row, as holding no feature. */
  void load(double[] cells) {
    gram = featureGram.gram();
    double[] offset = featureGram.features().offset();
    boolean whole = true;
    for (int column = 0; column < centred.length; column++) {
      centred[column] = cells[column] - offset[column];
      whole &= !Double.isNaN(cells[column]);
    }
    if (!whole) {
      leaveOutMissing();
    }
    project(featureGram.weighted(), centred, odds);
    for (int k = 0; k < size; k++) {
      odds[k] += featureGram.priorOdds()[k] - gram[k][k] / 2;
      held[k] = 0;
    }
  }

  private void leaveOutMissing() {
    if (observedGram.length < size) {
      observedGram = new double[size][size];
    }
    for (int k = 0; k < size; k++) {
      System.arraycopy(gram[k], 0, observedGram[k], 0, size);
    }
    gram = observedGram;
    double[][] effects = featureGram.features().effects();
    for (int column = 0; column < centred.length; column++) {
      if (Double.isNaN(centred[column])) {
        centred[column] = 0;
        // Until load ends, held is free to serve as the column's effects.
        for (int k = 0; k < size; k++) {
          held[k] = effects[k][column];
        }
        for (int k = 0; k < size; k++) {
          Vectors.add(gram[k], -featureGram.weighted()[k][column], held);
        }
      }
    }
  }

  double odds(int feature) {
    return odds[feature];
  }

  /** How far the row holds a feature: 0, 1, or a probability. */
  double held(int feature) {
    return held[feature];
  }

  void set(int feature, double value) {
    if (value != held[feature]) {
      double own = odds[feature];
      Vectors.add(odds, held[feature] - value, gram[feature]);
      odds[feature] = own;
      held[feature] = value;
    }
  }

  void flip(int feature) {
    set(feature, 1 - held[feature]);
  }

  /** The change in log probability if a feature were flipped. */
  double gain(int feature) {
    return (1 - 2 * held[feature]) * odds[feature];
  }

  /** The change in log probability if two features were flipped. */
  double gain(int first, int second) {
    return gain(first)
        + gain(second)
        - (1 - 2 * held[first]) * (1 - 2 * held[second]) * gram[first][second];
  }

  /** Goes to a likely mask: the best point of the unit cube, rounded, then flips of one or two. */
  long ascend() {
    for (int pass = 0; pass < RELAXED_PASSES; pass++) {
      for (int k = 0; k < size; k++) {
        set(k, Math.max(0, Math.min(1, 0.5 + odds[k] / (gram[k][k] + 4))));
      }
    }
    for (int k = 0; k < size; k++) {
      set(k, Math.rint(held[k]));
    }
    boolean moved = true;
    for (int pass = 0; moved && pass < size; pass++) {
      moved = false;
      for (int k = 0; k < size; k++) {
        if (gain(k) > LEAST_GAIN) {
          flip(k);
          moved = true;
        }
        for (int j = 0; j < k; j++) {
          if (gain(k, j) > LEAST_GAIN) {
            flip(k);
            flip(j);
            moved = true;
          }
        }
      }
    }
    long mask = 0;
    for (int k = 0; k < size; k++) {
      mask |= (long) held[k] << k;
    }
    return mask;
  }

  static double logistic(double odds) {
    if (Math.abs(odds) > CERTAIN) {
      return odds > 0 ? 1 : 0;
    }
    return 1 / (1 + Logs.exp(-odds));
  }

  /**
   * Each line's inner product with a vector, four at a time: one sum would wait on each addition.
   */
  static void project(double[][] lines, double[] vector, double[] products) {
    int last = lines.length - 1;
    for (int from = 0; from <= last; from += 4) {
      double[] first = lines[from];
      double[] second = lines[Math.min(last, from + 1)];
      double[] third = lines[Math.min(last, from + 2)];
      double[] fourth = lines[Math.min(last, from + 3)];
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int at = 0; at < vector.length; at++) {
        a += first[at] * vector[at];
        b += second[at] * vector[at];
        c += third[at] * vector[at];
        d += fourth[at] * vector[at];
      }
      products[from] = a;
      products[Math.min(last, from + 1)] = b;
      products[Math.min(last, from + 2)] = c;
      products[Math.min(last, from + 3)] = d;
    }
  }
}
