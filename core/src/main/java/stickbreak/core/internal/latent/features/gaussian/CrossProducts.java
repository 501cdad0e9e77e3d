package stickbreak.core.internal.latent.features.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * The sums that a regression of rows on their features needs. Term 0 is the offset, which every row
 * holds, and term k + 1 is feature k.
 *
 * @param gram the lower triangle of ZᵀZ
 * @param cross ZᵀX
 * @param squares by column
 */
record CrossProducts(double[][] gram, double[][] cross, double[] squares) implements Serializable {
  static CrossProducts empty(int features, int columns) {
    double[][] gram = new double[features + 1][];
    Arrays.setAll(gram, term -> new double[term + 1]);
    return new CrossProducts(gram, new double[features + 1][columns], new double[columns]);
  }

  int features() {
    return gram.length - 1;
  }

  double rows() {
    return gram[0][0];
  }

  double holders(int feature) {
    return gram[feature + 1][0];
  }

  /** Adds a row with no missing cell, which holds each feature with some probability. */
  void add(double[] cells, double[] held) {
    gram[0][0]++;
    Vectors.add(cross[0], 1, cells);
    for (int column = 0; column < squares.length; column++) {
      squares[column] += cells[column] * cells[column];
    }
    for (int k = 0; k < held.length; k++) {
      if (held[k] > 0) {
        double[] line = gram[k + 1];
        line[0] += held[k];
        line[k + 1] += held[k];
        for (int j = 0; j < k; j++) {
          line[j + 1] += held[k] * held[j];
        }
        Vectors.add(cross[k + 1], held[k], cells);
      }
    }
  }

  CrossProducts plus(CrossProducts other) {
    CrossProducts sum = empty(Math.max(features(), other.features()), squares.length);
    for (CrossProducts part : List.of(this, other)) {
      Vectors.add(sum.squares, 1, part.squares);
      for (int term = 0; term < part.gram.length; term++) {
        Vectors.add(sum.gram[term], 1, part.gram[term]);
        Vectors.add(sum.cross[term], 1, part.cross[term]);
      }
    }
    return sum;
  }
}
