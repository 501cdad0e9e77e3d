package stickbreak.core.internal.latent.features.discrete;

import java.io.Serializable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** How a row's features set the chances of each column's outcomes, with the parameters' prior. */
interface Likelihood extends Serializable {
  /** The columns that features act on. */
  int columns();

  /** The outcomes of one column. */
  int levels();

  default int outcomes() {
    return columns() * levels();
  }

  /** Refuses values that the model cannot have made. {@code names} words a column for that. */
  OutcomeCounts read(double[] row, IntFunction<String> names);

  /** Of a row that was read before. */
  default OutcomeCounts read(double[] row) {
    return read(row, column -> "column " + column + " (counting from 0)");
  }

  default OutcomeCounts[] read(Rows rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> read(rows.row(row)))
        .toArray(OutcomeCounts[]::new);
  }

  /** By outcome. */
  double[] logChances(Parameters parameters, int pattern);

  /** Whether features draw on one total, so that one can stand in for another or lie within it. */
  boolean featuresCompete();

  /** Where {@link #improve} starts when nothing is known. */
  Parameters neutral(int features);

  /** Some steps towards the most probable parameters. */
  Parameters improve(Parameters from, PatternGroups groups, int steps);

  /** About what integrating the features' parameters out would take from the log likelihood. */
  double complexity(Parameters parameters, PatternGroups groups);

  /** A move that leaves the parameters' posterior as it is. */
  Parameters resample(Parameters from, PatternGroups groups, Rng rng);

  /** A draw from the prior of one more feature, given the others. */
  Parameters grow(Parameters from, Rng rng);

  /** The reverse of {@link #grow}. */
  Parameters shrink(Parameters from, int feature);

  /** Parameters that were averaged one feature at a time, made valid together. */
  Parameters reconcile(Parameters merged);

  boolean admits(Parameters parameters);

  /** A random walk's step, on a scale between 1 and the precision that this many trials give. */
  static double step(double trials, Rng rng) {
    return rng.normal() * Logs.exp(-0.5 * rng.uniform() * Logs.log(4 + trials));
  }
}
