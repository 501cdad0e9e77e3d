package stickbreak.core.internal.inference.mcmc;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Redraws a shard's labels one row at a time, in the rows' frozen order, among shared components
 * and perhaps local ones. Each row sees the local components as earlier rows left them.
 *
 * <p>A row has two uniform numbers. The first says whether it takes a local or new component, the
 * second whether it leaves its shared one. Their leading bits, the floors, are drawn for a whole
 * tile, and rule out most rows at once. For the rest the remaining bits are drawn and the weights
 * compared in doubles, so a move with probability 10⁻¹² is drawn at that rate.
 */
final class RowSweep {
  /** Stands for all shared components together among the choices. */
  private static final int SHARED = -3;

  /** Says which rows are redrawn. */
  interface Mobility {
    boolean mayMove(int row, int label);
  }

  /** One uniform number for each row of a tile. */
  private final class Uniforms {
    final float[] floors = new float[TILE];
    private long tileKey;

    void draw(long key, int tile) {
      tileKey = Keys.child(key, rows.id(tile * TILE));
      kernel.drawFloors(tileKey, floors);
    }

    double of(int lane) {
      return Math.min(floors[lane] + Kernel.FLOOR_STEP * Keys.uniform(tileKey, lane), 1 - 0x1p-53);
    }
  }

  private final Rows rows;
  private final int[] labels;
  private final WeightedDensities shared;
  private final @Nullable LocalComponents local;
  private final Kernel kernel;
  private final TileTerms terms;
  private final int[] tileLabels = new int[TILE];
  private final float[] ownTerms = new float[TILE];
  private final float[] staying = new float[TILE];
  private final float[] bars = new float[TILE];
  private final float[] unused = new float[TILE];
  private final Uniforms forLocal = new Uniforms();
  private final Uniforms forShared = new Uniforms();
  private final LabelWeights choices = new LabelWeights();

  RowSweep(Rows rows, int[] labels, WeightedDensities shared, @Nullable LocalComponents local) {
    this.rows = rows;
    this.labels = labels;
    this.shared = shared;
    this.local = local;
    kernel = Kernels.create(rows.columns());
    terms = new TileTerms(kernel, shared, Weights.CUTOFF);
  }

  void run(long key, Mobility mobility, @Nullable SliceThreshold gate) {
    for (int tile = 0; tile < rows.tiles(); tile++) {
      weigh(tile, gate);
      forShared.draw(Keys.child(key, 0), tile);
      long mayGoLocal = 0;
      if (local != null) {
        forLocal.draw(Keys.child(key, 1), tile);
        kernel.lowerBars(terms.best(), forLocal.floors, bars);
        mayGoLocal = local.screen(kernel, tile, bars);
      }
      redraw(tile, kernel.leavers(forShared.floors, terms.totals(), staying), mayGoLocal, mobility);
    }
  }

  /** Bits mark the rows that may leave their shared component, and those that may go local. */
  private void redraw(int tile, long leavers, long screened, Mobility mobility) {
    long mayGoLocal = screened;
    long waiting = -1L >>> (TILE - rows.sizeOf(tile));
    for (long next = (leavers | mayGoLocal) & waiting;
        next != 0;
        next = (leavers | mayGoLocal) & waiting) {
      int lane = Long.numberOfTrailingZeros(next);
      int row = tile * TILE + lane;
      int label = labels[row];
      waiting &= -2L << lane;
      if (!mobility.mayMove(row, label)) {
        continue;
      }
      int chosen =
          local != null && ((mayGoLocal >>> lane & 1) != 0 || !shared.offers(label))
              ? drawLocal(local, row, lane)
              : SHARED;
      chosen = chosen == SHARED ? drawShared(lane, label) : chosen;
      if (local == null) {
        labels[row] = chosen;
      } else if (chosen != label) {
        labels[row] = local.move(row, label, chosen);
        mayGoLocal |= local.rescreen(kernel, tile, bars);
      }
    }
  }

  /** Leaves each row's own weight in {@code staying}, and the other shared weights in the terms. */
  private void weigh(int tile, @Nullable SliceThreshold gate) {
    int first = tile * TILE;
    int likely = labels[first] == Sweep.UNASSIGNED && first > 0 ? labels[first - 1] : labels[first];
    terms.compute(rows, tile, likely, gate == null ? null : gate.at(rows, tile, labels));
    System.arraycopy(labels, first, tileLabels, 0, rows.sizeOf(tile));
    Arrays.fill(ownTerms, Float.NEGATIVE_INFINITY);
    for (int slot = 0; slot < terms.slots(); slot++) {
      if (kernel.takeOwn(tileLabels, terms.component(slot), terms.terms(slot), ownTerms)) {
        break;
      }
    }
    terms.exponentiate();
    kernel.exponentiate(ownTerms, terms.best(), Weights.CUTOFF, staying, unused);
  }

  /** The local choices come first, so a row that the screen passed over would get the last. */
  private int drawLocal(LocalComponents collapsed, int row, int lane) {
    choices.clear();
    collapsed.listLogs(row, labels[row], choices);
    choices.add(
        SHARED, terms.best()[lane] + Logs.log((double) terms.totals()[lane] + staying[lane]));
    return choices.pickByLogs(forLocal.of(lane));
  }

  private int drawShared(int lane, int label) {
    double leaving = terms.totals()[lane];
    double left = forShared.of(lane) * (leaving + staying[lane]);
    if (left >= leaving) {
      return label;
    }
    int chosen = label;
    for (int slot = 0; slot < terms.slots() && left >= 0; slot++) {
      float weight = terms.weights(slot)[lane];
      if (weight > 0) {
        chosen = terms.component(slot);
        left -= weight;
      }
    }
    return chosen;
  }
}
