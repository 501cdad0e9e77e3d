package stickbreak.core.internal.inference.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;

/** How a chain's rows get their first labels. */
public interface InitialLabels {
  Sweep sweep(RoundKeys keys);

  /** Each chain's first sweep. */
  static List<Sweep> sweeps(List<InitialLabels> starts, long seed) {
    return IntStream.range(0, starts.size())
        .mapToObj(chain -> starts.get(chain).sweep(new RoundKeys(seed, chain, -1)))
        .toList();
  }

  /** Rows go to this many components at random. */
  static InitialLabels random(int components) {
    return keys -> new AtRandom(components, keys.key(Keys.Purpose.LABEL));
  }

  /** Rows are drawn into the given components. */
  static InitialLabels from(WeightedDensities mixture) {
    return keys -> new FromDensities(mixture, keys.key(Keys.Purpose.LABEL));
  }

  /** Draws each label uniformly. */
  record AtRandom(int known, long key) implements Sweep {
    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      Arrays.setAll(labels, row -> (int) (known * Keys.uniform(key, rows.id(row))));
    }
  }

  /** Draws each label in proportion to weight × density. */
  record FromDensities(WeightedDensities shared, long key) implements Sweep.Among {

    @Override
    public List<@Nullable Density> runWithParameters(Rows rows, int[] labels) {
      run(rows, labels, new float[0]);
      return Arrays.<@Nullable Density>asList(shared.densities());
    }

    @Override
    public Rows refill(Rows rows, int[] labels) {
      return Imputation.redraw(rows, labels, shared, Imputation.Admission.ANY, key);
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      new RowSweep(rows, labels, shared, null).run(key, (row, label) -> true, null);
    }
  }
}
