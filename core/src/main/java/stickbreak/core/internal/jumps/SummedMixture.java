package stickbreak.core.internal.jumps;

import static stickbreak.core.internal.data.Rows.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.TileTerms;
import stickbreak.core.internal.family.WeightedDensities;
import stickbreak.core.internal.kernel.Kernel;
import stickbreak.core.internal.kernel.Kernels;
import stickbreak.core.internal.math.Logs;

/** F(x) = Σ w·f(x) over some atoms, at every row: the likelihood with the labels summed out. */
final class SummedMixture {
  /** A term this far below a row's best changes no double. */
  private static final float CUTOFF = 40;

  /**
   * One atom's w·f(x), by tile and relative to each row's best first term; null where none counts.
   */
  record Terms(float[] @Nullable [] tiles) {}

  private final Rows rows;
  private final Kernel kernel;
  private final float[][] best;
  private final double[][] sums;
  private final double[][] reciprocals;
  private final float[] logs = new float[TILE];
  private final float[] unused = new float[TILE];
  private final List<Terms> first = new ArrayList<>();

  SummedMixture(Rows rows, List<Atom> atoms) {
    this.rows = rows;
    kernel = Kernels.create(rows.columns());
    best = new float[rows.tiles()][];
    sums = new double[rows.tiles()][TILE];
    reciprocals = new double[rows.tiles()][TILE];
    atoms.forEach(atom -> first.add(new Terms(new float[rows.tiles()][])));
    TileTerms terms =
        new TileTerms(
            kernel,
            WeightedDensities.of(
                atoms.stream().map(Atom::density).toList(),
                place -> Logs.log(atoms.get(place).weight())),
            CUTOFF);
    for (int tile = 0; tile < rows.tiles(); tile++) {
      terms.compute(rows, tile);
      terms.exponentiate();
      best[tile] = terms.best().clone();
      for (int slot = 0; slot < terms.slots(); slot++) {
        first.get(terms.component(slot)).tiles[tile] = terms.weights(slot).clone();
        add(terms.weights(slot), 1, sums[tile]);
      }
      invert(tile);
    }
  }

  /** Of the atoms that it was made from. */
  List<Terms> firstTerms() {
    return first;
  }

  Terms termsOf(Atom atom) {
    float[][] tiles = new float[rows.tiles()][];
    float logWeight = (float) Logs.log(atom.weight());
    for (int tile = 0; tile < tiles.length; tile++) {
      if (atom.density().logDensities(kernel, logWeight, rows, tile, best[tile], CUTOFF, logs)) {
        tiles[tile] = new float[TILE];
        kernel.exponentiate(logs, best[tile], CUTOFF, tiles[tile], unused);
      }
    }
    return new Terms(tiles);
  }

  /** Σ log[(F + factor × terms)/F] over the rows. */
  double logGain(Terms terms, double factor) {
    double gain = 0;
    for (int tile = 0; tile < sums.length; tile++) {
      float[] added = terms.tiles[tile];
      if (added != null) {
        gain += logGain(added, factor, reciprocals[tile]);
      }
    }
    return gain;
  }

  /** One logarithm for a tile. A product that overflows or vanishes decides the move anyway. */
  private static double logGain(float[] added, double factor, double[] reciprocal) {
    double a = 1, b = 1, c = 1, d = 1;
    for (int lane = 0; lane < TILE; lane += 4) {
      a *= 1 + factor * added[lane] * reciprocal[lane];
      b *= 1 + factor * added[lane + 1] * reciprocal[lane + 1];
      c *= 1 + factor * added[lane + 2] * reciprocal[lane + 2];
      d *= 1 + factor * added[lane + 3] * reciprocal[lane + 3];
    }
    return Logs.log(Math.abs(a * b * c * d));
  }

  /** F += factor × terms. */
  void add(Terms terms, double factor) {
    for (int tile = 0; tile < sums.length; tile++) {
      float[] added = terms.tiles[tile];
      if (added != null) {
        add(added, factor, sums[tile]);
        invert(tile);
      }
    }
  }

  private static void add(float[] added, double factor, double[] sum) {
    for (int lane = 0; lane < TILE; lane++) {
      sum[lane] += factor * added[lane];
    }
  }

  /** The padding of the last tile gets 0, and so gains nothing. */
  private void invert(int tile) {
    double[] sum = sums[tile];
    double[] reciprocal = reciprocals[tile];
    for (int lane = 0; lane < TILE; lane++) {
      reciprocal[lane] = 1 / sum[lane];
    }
    Arrays.fill(reciprocal, rows.sizeOf(tile), TILE, 0);
  }
}
