package stickbreak.core.internal.latent.features.gaussian;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/** What scoring rows needs of a {@link FeatureSet}, worked out once. Threads may share one. */
record FeatureGram(FeatureSet features, double[][] weighted, double[][] gram, double[] priorOdds)
    implements Serializable {
  private static final double LEAST_SHARE = 1e-15;

  static FeatureGram of(FeatureSet features) {
    int size = features.size();
    double[][] weighted = new double[size][features.columns()];
    double[][] gram = new double[size][size];
    double[] priorOdds = new double[size];
    for (int k = 0; k < size; k++) {
      double[] effects = features.effects()[k];
      Arrays.setAll(weighted[k], column -> effects[column] / features.noise()[column]);
      for (int j = 0; j <= k; j++) {
        gram[k][j] = Vectors.dot(weighted[k], features.effects()[j]);
        gram[j][k] = gram[k][j];
      }
      double share = features.shares()[k];
      priorOdds[k] = Logs.log(Math.max(LEAST_SHARE, share) / Math.max(LEAST_SHARE, 1 - share));
    }
    return new FeatureGram(features, weighted, gram, priorOdds);
  }
}
