package stickbreak.core.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import stickbreak.core.internal.family.Density;
import stickbreak.core.internal.math.Keys;
import java.util.List;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.math.Rng;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.WeightedDensities;
/** How a chain's rows get their first labels. */
public interface Start {
  Sweep sweep(Target target, Clock clock, Rng rng);

  /** Rows go to this many components at random. */
  static Start random(int components) {
    return (target, clock, rng) -> new AtRandom(components, clock.key(Keys.Purpose.LABEL));
  }

  /**
   * Rows are drawn into the given components. Those that the prior explains better go to one more,
   * where they distort none of the others.
   *
   * @param scale how many rows of the table each row of the components stands for
   */
  static Start from(List<Posterior> components, double scale) {
    return (target, clock, rng) -> {
      List<Density> densities = new ArrayList<>();
      components.forEach(component -> densities.add(component.expected()));
      densities.add(target.family().priorPredictive());
      return new FromDensities(
          WeightedDensities.of(
              densities, place -> place < components.size() ? Logs.log(scale * components.get(place).count()) : 0),
          clock.key(Keys.Purpose.LABEL));
    };
  }

  /** Draws each label uniformly. */
  record AtRandom(int known, long key) implements Sweep {
    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      Arrays.setAll(labels, row -> (int) (known * Keys.uniform(key, rows.id(row))));
    }
  }

  /** Draws each label in proportion to weight × density. */
  record FromDensities(WeightedDensities mixture, long key) implements Sweep {
    @Override
    public int known() {
      return mixture.size();
    }

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      new RowSweep(rows, labels, mixture, null).run(key, (row, label) -> true, null);
    }
  }
}
