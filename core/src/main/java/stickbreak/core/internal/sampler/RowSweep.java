package stickbreak.core.internal.sampler;

import static stickbreak.core.internal.data.Rows.TILE;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.data.Rows;
import stickbreak.core.internal.family.TileTerms;
import stickbreak.core.internal.family.WeightedDensities;
import stickbreak.core.internal.kernel.Kernel;
import stickbreak.core.internal.kernel.Kernels;
import stickbreak.core.internal.math.Keys;

/**
 * Redraws a shard's labels one row at a time, in the rows' frozen order, among shared components
 * and perhaps local ones. Densities come by tile, yet each row sees the local components as earlier
 * rows left them.
 *
 * <p>The weights of staying and of leaving are summed apart, each to a float's relative precision,
 * and compared in doubles. So a move with probability 10⁻¹² is drawn at that rate.
 */
final class RowSweep {
  /** A term this far below a row's best is under 2⁻⁵⁷ of it, which no double can resolve. */
  static final float CUTOFF = 40;

  /** Says which rows are redrawn. */
  interface Mobility {
    boolean mayMove(int row, int label);
  }

  private final Rows rows;
  private final int[] labels;
  private final WeightedDensities shared;
  private final @Nullable LocalComponents local;
  private final Kernel kernel;
  private final TileTerms terms;
  private final float[] ownTerms = new float[TILE];
  private final float[] staying = new float[TILE];
  private final float[] unused = new float[TILE];
  private final Choices choices = new Choices();

  RowSweep(Rows rows, int[] labels, WeightedDensities shared, @Nullable LocalComponents local) {
    this.rows = rows;
    this.labels = labels;
    this.shared = shared;
    this.local = local;
    kernel = Kernels.create(rows.columns());
    terms = new TileTerms(kernel, shared, CUTOFF);
  }

  void run(long key, Mobility mobility, @Nullable LevelGate gate) {
    for (int tile = 0; tile < rows.tiles(); tile++) {
      weigh(tile, gate);
      redraw(tile, key, mobility);
    }
  }

  private void redraw(int tile, long key, Mobility mobility) {
    for (int lane = 0, row = tile * TILE, size = rows.sizeOf(tile); lane < size; lane++, row++) {
      int label = labels[row];
      double uniform = Keys.uniform(key, rows.id(row));
      boolean inLogs = local != null && !(shared.offers(label) && local.trustsWeights(lane));
      double leaving = terms.totals()[lane] + (local == null ? 0 : local.total(lane));
      double point = uniform * (leaving + staying[lane]);
      // Most rows stay, so that is tested before their right to move.
      if ((inLogs || point < leaving) && mobility.mayMove(row, label)) {
        int chosen =
            inLogs && local != null
                ? drawInLogs(local, row, lane, label, uniform)
                : drawAnother(lane, point / leaving);
        if (chosen != label) {
          move(row, chosen);
        }
      }
    }
  }

  private void move(int row, int chosen) {
    labels[row] = local == null ? chosen : local.move(row, labels[row], chosen);
    if (local != null && local.isStale()) {
      local.reweigh(kernel, row / TILE, terms.best());
    }
  }

  /** Leaves each row's own weight in {@code staying}, and the other shared weights in the terms. */
  private void weigh(int tile, @Nullable LevelGate gate) {
    int first = tile * TILE;
    int likely = labels[first] == Sweep.UNASSIGNED && first > 0 ? labels[first - 1] : labels[first];
    terms.compute(
        rows, tile, likely, gate == null ? TileTerms.Gate.OPEN : gate.at(rows, tile, labels));
    for (int lane = 0; lane < rows.sizeOf(tile); lane++) {
      int label = labels[first + lane];
      int slot = shared.offers(label) ? terms.slot(label) : -1;
      ownTerms[lane] = Float.NEGATIVE_INFINITY;
      if (slot >= 0) {
        ownTerms[lane] = terms.terms(slot)[lane];
        terms.terms(slot)[lane] = Float.NEGATIVE_INFINITY;
      }
    }
    terms.exponentiate();
    kernel.exponentiate(ownTerms, terms.best(), CUTOFF, staying, unused);
    if (local != null) {
      local.weigh(kernel, tile, terms.best());
    }
  }

  private int drawAnother(int lane, double uniform) {
    choices.clear();
    for (int slot = 0; slot < terms.slots(); slot++) {
      choices.add(terms.component(slot), terms.weights(slot)[lane]);
    }
    if (local != null) {
      local.list(lane, choices);
    }
    return choices.pick(uniform);
  }

  private int drawInLogs(LocalComponents collapsed, int row, int lane, int label, double uniform) {
    choices.clear();
    choices.add(label, ownTerms[lane]);
    for (int slot = 0; slot < terms.slots(); slot++) {
      choices.add(terms.component(slot), terms.terms(slot)[lane]);
    }
    collapsed.listLogs(row, label, choices);
    return choices.pickByLogs(uniform);
  }
}
