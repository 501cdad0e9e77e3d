package stickbreak.core.internal.inference.mcmc;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.AugmentedFamily;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.kernel.Kernels;

/** One pass over a shard that sweeps every chain. */
record SweepRound(Family family, Step[] steps, boolean returnsLabels)
    implements Round<SweepRound.Reply> {

  /**
   * One chain's part: rename the labels that the shard holds, sweep, and look ahead at the
   * uniforms.
   */
  record Step(Relabelling relabelling, Sweep sweep, RowUniforms next) implements Serializable {}

  /** A shard's labels by chain, for saved draws alone. */
  record Labels(int shard, long[] ids, int[][] byChain) implements Serializable {}

  /** Deltas by chain, and the names of the kernels that made them. */
  record Reply(SweepDelta[] deltas, List<Labels> labels, String kernel) implements Serializable {}

  @Override
  public Outcome<Reply> apply(Rows rows, ShardState state) {
    boolean first = state.labels().length == 0;
    float[] logPriorPredictive =
        first && !rows.hasMissing() && !(family instanceof AugmentedFamily)
            ? family.priorPredictive().logDensities(rows)
            : state.logPriorPredictive();
    int[][] labels = new int[steps.length][];
    float[][] fills = new float[steps.length][];
    SweepDelta[] deltas = new SweepDelta[steps.length];
    for (int chain = 0; chain < steps.length; chain++) {
      Step step = steps[chain];
      int[] before =
          first
              ? Sweep.unassigned(rows)
              : step.relabelling().apply(rows.shard(), state.labels()[chain]);
      labels[chain] = before.clone();
      if (family instanceof AugmentedFamily augmented) {
        deltas[chain] =
            AugmentedSweep.sweep(augmented, step.sweep(), step.next(), rows, labels[chain]);
        fills[chain] = new float[0];
        continue;
      }
      Rows old = state.filled(rows, chain);
      Rows filled = rows.hasMissing() ? step.sweep().refill(old, labels[chain]) : rows;
      step.sweep()
          .run(
              filled,
              labels[chain],
              rows.hasMissing()
                  ? family.priorPredictive().logDensities(filled)
                  : logPriorPredictive);
      fills[chain] = filled.missing().values();
      deltas[chain] =
          SweepDelta.of(
              family,
              new SweepDelta.Side(old, before),
              new SweepDelta.Side(filled, labels[chain]),
              step.sweep().known(),
              step.next());
    }
    List<Labels> returned = new ArrayList<>();
    if (returnsLabels) {
      returned.add(new Labels(rows.shard(), rows.ids(), labels));
    }
    return new Outcome<>(
        new ShardState(labels, logPriorPredictive, fills),
        new Reply(deltas, returned, Kernels.name()));
  }

  @Override
  public Reply combine(Reply earlier, Reply later) {
    SweepDelta[] deltas = new SweepDelta[steps.length];
    Arrays.setAll(deltas, chain -> earlier.deltas()[chain].plus(later.deltas()[chain]));
    List<Labels> labels = new ArrayList<>(earlier.labels());
    labels.addAll(later.labels());
    return new Reply(deltas, labels, earlier.kernel().equals("plain") ? "plain" : later.kernel());
  }
}
