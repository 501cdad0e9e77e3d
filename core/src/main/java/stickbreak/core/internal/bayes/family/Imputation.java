package stickbreak.core.internal.bayes.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/** Draws the label of each row with missing Gaussian cells from its other cells, and then those. */
public final class Imputation {
  /** Says which other components a row may take. */
  public interface Admission {
    Admission ANY = (row, label, other) -> true;
    Admission NONE = (row, label, other) -> false;

    boolean allows(int row, int label, int other);
  }

  private Imputation() {}

  /** The rows with their missing cells drawn from the mixture. */
  public static Rows fill(Rows rows, WeightedDensities mixture, long key) {
    if (!rows.hasMissing()) {
      return rows;
    }
    int[] labels = new int[rows.size()];
    Arrays.fill(labels, -1);
    return redraw(rows, labels, mixture, Admission.ANY, key);
  }

  /** Changes the labels in place. A row whose component is not on offer is left as it is. */
  public static Rows redraw(
      Rows rows, int[] labels, WeightedDensities mixture, Admission admission, long key) {
    Entries missing = rows.missing();
    float[] fills = missing.values().clone();
    double[] terms = new double[mixture.size()];
    Rng rng = new Rng(Keys.child(key, -2L - rows.shard()));
    for (int row = 0, previous = 0; row < rows.size(); row++) {
      int label = labels[row];
      if (missing.size(row) == 0 || (label >= 0 && !mixture.offers(label))) {
        continue;
      }
      double[] cells = rows.observed(row);
      double best = Double.NEGATIVE_INFINITY;
      for (int step = 0; step < terms.length; step++) {
        int other = ((label < 0 ? previous : label) + step) % terms.length;
        Density density = mixture.densities()[other];
        double logWeight = mixture.logWeights()[other];
        terms[other] =
            density != null && (other == label || admission.allows(row, label, other))
                ? logWeight + density.logObserved(cells, best - Weights.CUTOFF - logWeight)
                : Double.NEGATIVE_INFINITY;
        best = Math.max(best, terms[other]);
      }
      Weights.normaliseLogs(terms, terms.length);
      previous = rng.pick(terms, terms.length);
      labels[row] = previous;
      Objects.requireNonNull(mixture.densities()[previous]).fill(cells, rng);
      for (int at = missing.start(row); at < missing.start(row + 1); at++) {
        fills[at] = (float) cells[missing.keys()[at]];
      }
    }
    return rows.withFills(fills);
  }

  /**
   * For collapsed components, given by their rows: draws each one's parameter, and from that its
   * rows' missing cells.
   */
  public static Rows refresh(
      Family family, Rows rows, int[] labels, List<int[]> members, long key) {
    Rng rng = new Rng(Keys.child(key, rows.shard()));
    List<@Nullable Density> densities = new ArrayList<>();
    for (int[] held : members) {
      densities.add(
          held.length == 0 ? null : family.posterior(family.of(rows, held, null)).draw(rng));
    }
    return densities.stream().allMatch(Objects::isNull)
        ? rows
        : redraw(
            rows, labels, WeightedDensities.of(densities, label -> 0), Admission.NONE, rng.key());
  }
}
