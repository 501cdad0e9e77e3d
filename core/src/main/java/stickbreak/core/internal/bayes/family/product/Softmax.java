package stickbreak.core.internal.bayes.family.product;

import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.math.Weights;

/** Word chances from logits η, with log Σ e^η. */
record Softmax(Multinomial.LogDensity chances, double logTotal) implements Multinomial.LogDensity {
  static Density density(double[] logits) {
    double logTotal = Weights.normaliseLogs(logits.clone(), logits.length);
    float[] logs = new float[logits.length];
    for (int word = 0; word < logs.length; word++) {
      logs[word] = (float) (logits[word] - logTotal);
    }
    return new ProductDensity(
        null, 0, new Cell.LogDensity[0], new Softmax(new Multinomial.Chances(logs), logTotal));
  }

  @Override
  public double of(double[] row, int from, double floor) {
    return chances.of(row, from, floor);
  }

  @Override
  public double of(Entries rows, int row, double floor) {
    return chances.of(rows, row, floor);
  }
}
