package stickbreak.core.internal.bayes.family.product;

import java.util.function.DoubleUnaryOperator;

/** Maximises the evidence along one positive number of a prior. */
final class EvidenceAscent {
  private static final double STEP = 1.6;

  private EvidenceAscent() {}

  static double maximise(double start, double least, double most, DoubleUnaryOperator evidence) {
    double value = start;
    double best = evidence.applyAsDouble(value);
    for (double factor : new double[] {STEP, 1 / STEP}) {
      for (double next = value * factor;
          factor > 1 ? next <= most : next >= least;
          next *= factor) {
        double reached = evidence.applyAsDouble(next);
        if (!(reached > best)) {
          break;
        }
        best = reached;
        value = next;
      }
      if (value != start) {
        break;
      }
    }
    return value;
  }
}
