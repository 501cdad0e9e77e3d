package stickbreak.core.internal.inference.mcmc.collapsed;

import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/** Redraws each row in turn, given all the others: Algorithm 3 of Neal (2000). It is exact. */
record GibbsSweep(float[] logPriorPredictive) implements Move {
  @Override
  public void apply(Partition partition, PartitionPrior prior, double mass, Rng rng) {
    Rows rows = partition.rows();
    double logMass = Logs.log(mass);
    double[] logSizes = logSizes(partition, prior);
    double[] terms = new double[logSizes.length + 1];
    for (int row = 0; row < rows.size(); row++) {
      double[] values = rows.row(row);
      int own = partition.label(row);
      Posterior home = partition.component(own);
      boolean alone = home.isSingle();
      int fresh = logSizes.length;
      double opening =
          logMass
              + logPriorPredictive[row]
              + (rows.isWeighted() ? Logs.log(Math.min(1, rows.weight(row))) : 0);
      terms[own] =
          alone
              ? opening
              : PartitionPrior.logPriorWeight(home.count() - rows.weight(row), prior.discount())
                  + partition.family().logPredictiveWithout(home, rows, row);
      terms[fresh] = alone ? Double.NEGATIVE_INFINITY : opening;
      double floor = Math.max(terms[own], opening) - Weights.CUTOFF;
      for (int label = 0; label < fresh; label++) {
        if (label != own) {
          terms[label] =
              logSizes[label]
                  + partition.component(label).logPredictive(values, floor - logSizes[label]);
        }
      }
      Weights.normaliseLogs(terms, terms.length);
      int chosen = rng.pick(terms, terms.length);
      if (chosen != own) {
        partition.move(
            new int[] {row},
            partition.family().of(rows, row),
            chosen == fresh ? partition.vacancy() : chosen);
        logSizes = logSizes(partition, prior);
        terms = new double[logSizes.length + 1];
      }
    }
  }

  private static double[] logSizes(Partition partition, PartitionPrior prior) {
    double[] logs = new double[partition.slots()];
    for (int label = 0; label < logs.length; label++) {
      double count = partition.component(label).count();
      logs[label] =
          count > 0
              ? PartitionPrior.logPriorWeight(count, prior.discount())
              : Double.NEGATIVE_INFINITY;
    }
    return logs;
  }
}
