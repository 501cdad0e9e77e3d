package stickbreak.core.internal.inference.mcmc.splitmerge;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Logs;

/** F(x) = Σ w·f(x) over some atoms, at every row: the likelihood with the labels summed out. */
final class SummedMixture {
  /** A term this far below a row's best first term counts as nothing. */
  private static final float CUTOFF = 40;

  /** One thread's work. It is fixed, so that the bits do not depend on the cores. */
  private static final int TILES_IN_BLOCK = 40;

  private static final float[] NONE = new float[TILE];

  /** One atom's w·f(x) by tile, relative to each row's best first term. */
  static final class Terms {
    private final float[][] tiles;

    private Terms(int count) {
      tiles = new float[count][];
      Arrays.fill(tiles, NONE);
    }
  }

  private final Rows rows;
  private final Kernel kernel;
  private final float[][] best;
  private final float[][] sums;
  private final float[][] proposed;
  private final float[] logs = new float[TILE];
  private final float[] unused = new float[TILE];
  private final List<Terms> held = new ArrayList<>();

  SummedMixture(Rows rows, List<Atom> atoms) {
    this.rows = rows;
    kernel = Kernels.create(rows.columns());
    best = new float[rows.tiles()][];
    sums = new float[rows.tiles()][];
    proposed = new float[rows.tiles()][TILE];
    atoms.forEach(atom -> held.add(new Terms(rows.tiles())));
    WeightedDensities mixture =
        WeightedDensities.of(
            atoms.stream().map(Atom::density).toList(),
            place -> Logs.log(atoms.get(place).weight()));
    IntStream.range(0, (rows.tiles() + TILES_IN_BLOCK - 1) / TILES_IN_BLOCK)
        .parallel()
        .forEach(block -> weigh(mixture, block * TILES_IN_BLOCK));
  }

  private void weigh(WeightedDensities mixture, int firstTile) {
    TileTerms terms = new TileTerms(Kernels.create(rows.columns()), mixture, CUTOFF);
    for (int tile = firstTile; tile < Math.min(rows.tiles(), firstTile + TILES_IN_BLOCK); tile++) {
      terms.compute(rows, tile);
      terms.exponentiate();
      best[tile] = terms.best().clone();
      sums[tile] = terms.totals().clone();
      for (int slot = 0; slot < terms.slots(); slot++) {
        held.get(terms.component(slot)).tiles[tile] = terms.weights(slot).clone();
      }
    }
  }

  /** Before any change, those of the atoms that it was made from. */
  List<Terms> held() {
    return held;
  }

  Terms termsOf(Atom atom) {
    Terms terms = new Terms(rows.tiles());
    float logWeight = (float) Logs.log(atom.weight());
    for (int tile = 0; tile < sums.length; tile++) {
      if (atom.density().logDensities(kernel, logWeight, rows, tile, best[tile], CUTOFF, logs)) {
        terms.tiles[tile] = new float[TILE];
        kernel.exponentiate(logs, best[tile], CUTOFF, terms.tiles[tile], unused);
      }
    }
    return terms;
  }

  /** Changes F if that raises Σ log F over the rows by more than {@code least}. */
  boolean changeIfGains(List<Terms> leaving, List<Terms> joining, double least) {
    List<Terms> after = new ArrayList<>(held);
    after.removeAll(leaving);
    after.addAll(joining);
    float[] mantissas = new float[TILE];
    int[] exponents = new int[TILE];
    Arrays.fill(mantissas, 1);
    boolean[] changed = new boolean[sums.length];
    for (int tile = 0; tile < sums.length; tile++) {
      boolean cancels = false;
      for (int index = 0; index < Math.max(leaving.size(), joining.size()); index++) {
        float[] added = index < joining.size() ? joining.get(index).tiles[tile] : NONE;
        float[] removed = index < leaving.size() ? leaving.get(index).tiles[tile] : NONE;
        if (added != NONE || removed != NONE) {
          cancels |=
              kernel.shift(
                  changed[tile] ? proposed[tile] : sums[tile], added, removed, proposed[tile]);
          changed[tile] = true;
        }
      }
      if (cancels && !sumAfresh(after, tile)) {
        return false;
      }
      if (changed[tile]) {
        int size = rows.sizeOf(tile);
        // Padding gains nothing.
        System.arraycopy(sums[tile], size, proposed[tile], size, TILE - size);
        kernel.multiplyByRatios(proposed[tile], sums[tile], mantissas, exponents);
      }
    }
    if (Double.isNaN(least) || logProduct(mantissas, exponents) <= least) {
      return false;
    }
    for (int tile = 0; tile < sums.length; tile++) {
      if (changed[tile]) {
        float[] spare = sums[tile];
        sums[tile] = proposed[tile];
        proposed[tile] = spare;
      }
    }
    held.clear();
    held.addAll(after);
    return true;
  }

  /** False if a row is left with no atom. */
  private boolean sumAfresh(List<Terms> atoms, int tile) {
    float[] sum = proposed[tile];
    Arrays.fill(sum, 0);
    for (Terms atom : atoms) {
      kernel.shift(sum, atom.tiles[tile], NONE, sum);
    }
    for (float each : sum) {
      if (each == 0) {
        return false;
      }
    }
    return true;
  }

  private static double logProduct(float[] mantissas, int[] exponents) {
    double product = 1;
    double exponent = 0;
    for (int lane = 0; lane < TILE; lane++) {
      product *= mantissas[lane];
      exponent += exponents[lane];
    }
    return Logs.log(product) + exponent * Logs.log(2);
  }
}
