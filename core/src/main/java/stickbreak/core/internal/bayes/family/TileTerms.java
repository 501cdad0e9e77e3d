package stickbreak.core.internal.bayes.family;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;

/**
 * Weighted densities of many components for one tile of rows. Components that no row of the tile
 * can use take no slot. A component is dropped for a row only by its distance below that row's best
 * term, so the order in which they are tried changes the work and not the terms.
 */
public final class TileTerms {
  /** Stands for the best term of a row that has none; finite, so that differences are defined. */
  private static final float NOTHING = -1e30f;

  /** Closes components to some rows. */
  public interface Gate {
    boolean admitsAny(int component);

    /** Sets the terms of the rows that may not join the component to −∞. */
    void close(int component, float[] terms);
  }

  private final Kernel kernel;
  private final WeightedDensities mixture;
  private final float cutoff;
  private final float[] best = new float[TILE];
  private final float[] totals = new float[TILE];
  private final float[][] terms;
  private final float[][] weights;
  private final int[] componentInSlot;
  private final int[] slotOfComponent;
  private int slots;
  private int leader = -1;

  /** Terms more than {@code cutoff} below a row's best count as nothing. */
  public TileTerms(Kernel kernel, WeightedDensities mixture, float cutoff) {
    this.kernel = kernel;
    this.mixture = mixture;
    this.cutoff = cutoff;
    terms = new float[mixture.size()][];
    weights = new float[mixture.size()][];
    componentInSlot = new int[mixture.size()];
    slotOfComponent = new int[mixture.size()];
  }

  /** Computes the log terms, starting with a component that is likely to be good, or −1. */
  public void compute(Rows rows, int tile, int likely, @Nullable Gate gate) {
    Arrays.fill(best, NOTHING);
    Arrays.fill(slotOfComponent, -1);
    slots = 0;
    if (likely >= 0 && likely < mixture.size()) {
      offer(rows, tile, likely, gate);
    }
    for (int component = 0; component < mixture.size(); component++) {
      if (component != likely) {
        offer(rows, tile, component, gate);
      }
    }
  }

  /** Computes the log terms, starting with the best component of the last row seen. */
  public void compute(Rows rows, int tile) {
    compute(rows, tile, leader, null);
    leader = likeliest(TILE - 1);
  }

  private void offer(Rows rows, int tile, int component, @Nullable Gate gate) {
    Density density = mixture.densities()[component];
    if (density == null || (gate != null && !gate.admitsAny(component))) {
      return;
    }
    if (terms[slots] == null) {
      terms[slots] = new float[TILE];
      weights[slots] = new float[TILE];
    }
    if (density.logDensities(
        kernel, mixture.logWeights()[component], rows, tile, best, cutoff, terms[slots])) {
      if (gate != null) {
        gate.close(component, terms[slots]);
      }
      kernel.raise(best, terms[slots]);
      componentInSlot[slots] = component;
      slotOfComponent[component] = slots++;
    }
  }

  /** Turns the log terms into {@link #weights} and {@link #totals}, relative to each row's best. */
  public void exponentiate() {
    Arrays.fill(totals, 0);
    for (int slot = 0; slot < slots; slot++) {
      kernel.exponentiate(terms[slot], best, cutoff, weights[slot], totals);
    }
  }

  /** The component with the row's best term, or −1. */
  public int likeliest(int row) {
    for (int slot = 0; slot < slots; slot++) {
      if (terms[slot][row] == best[row]) {
        return componentInSlot[slot];
      }
    }
    return -1;
  }

  public int slots() {
    return slots;
  }

  public int component(int slot) {
    return componentInSlot[slot];
  }

  /** The component's slot, or −1. */
  public int slot(int component) {
    return slotOfComponent[component];
  }

  public float[] terms(int slot) {
    return terms[slot];
  }

  public float[] weights(int slot) {
    return weights[slot];
  }

  public float[] best() {
    return best;
  }

  public float[] totals() {
    return totals;
  }
}
