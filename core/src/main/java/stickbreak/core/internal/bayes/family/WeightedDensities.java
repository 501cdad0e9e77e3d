package stickbreak.core.internal.bayes.family;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Weights;

/** Components as a shard sees them. A component with no density is not on offer. */
public record WeightedDensities(@Nullable Density[] densities, float[] logWeights)
    implements Serializable {

  public static WeightedDensities of(
      List<? extends @Nullable Density> densities, IntToDoubleFunction logWeight) {
    @Nullable Density[] array = new Density[densities.size()];
    float[] logWeights = new float[array.length];
    for (int component = 0; component < array.length; component++) {
      array[component] = densities.get(component);
      logWeights[component] = (float) logWeight.applyAsDouble(component);
    }
    return new WeightedDensities(array, logWeights);
  }

  /** Each component's expected likelihood, weighted by its rows. */
  public static WeightedDensities expected(List<Posterior> components) {
    return of(
        components.stream().map(Posterior::expected).toList(),
        component -> Logs.log(components.get(component).count()));
  }

  public int size() {
    return densities.length;
  }

  public boolean offers(int component) {
    return component >= 0 && component < densities.length && densities[component] != null;
  }

  /** The component with the best term, for each row. */
  public int[] likeliest(Rows rows) {
    TileTerms terms = new TileTerms(Kernels.create(rows.columns()), this, 1);
    int[] labels = new int[rows.size()];
    for (int tile = 0; tile < rows.tiles(); tile++) {
      terms.compute(rows, tile);
      for (int row = 0; row < rows.sizeOf(tile); row++) {
        labels[tile * TILE + row] = Math.max(0, terms.likeliest(row));
      }
    }
    return labels;
  }

  /** A component for each row, drawn in proportion to its term. */
  public int[] draw(Rows rows, long key) {
    TileTerms terms = new TileTerms(Kernels.create(rows.columns()), this, 20);
    int[] labels = new int[rows.size()];
    double[] weights = new double[size()];
    for (int tile = 0; tile < rows.tiles(); tile++) {
      terms.compute(rows, tile);
      terms.exponentiate();
      for (int lane = 0, row = tile * TILE; lane < rows.sizeOf(tile); lane++, row++) {
        for (int slot = 0; slot < terms.slots(); slot++) {
          weights[slot] = terms.weights(slot)[lane];
        }
        labels[row] =
            terms.component(
                Math.max(0, Weights.pick(weights, terms.slots(), Keys.uniform(key, rows.id(row)))));
      }
    }
    return labels;
  }

  /** The rows with those of each component together, so that tiles can skip most components. */
  public Rows sort(Rows rows) {
    return rows.select(Buckets.of(likeliest(rows), size()).indices());
  }
}
