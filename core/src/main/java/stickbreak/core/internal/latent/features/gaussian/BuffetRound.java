package stickbreak.core.internal.latent.features.gaussian;

import java.util.Map;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The local step of Dubey, Zhang, Xing and Williamson (2020, Algorithm 3), repaired so that it is
 * exact. A feature is shared if a row outside the opener holds it. Its founder keeps it, and rows
 * outside the opener with lower ranks may not take it, so the sweep cannot change which features
 * are shared. The others are the opener's tail.
 *
 * @param shared the mask of the shared features
 * @param founders by feature, its founder's rank
 * @param total the rows of all shards
 */
record BuffetRound(
    FeatureSet features,
    long shared,
    long[] founders,
    double effectVariance,
    double mass,
    double total,
    RoundChoices choices,
    RoundChoices next)
    implements Round<FeatureStatistics> {
  /** Log odds beyond which no uniform of 53 bits would choose the other side. */
  private static final double DECIDED = 37;

  @Override
  public Outcome<FeatureStatistics> apply(Rows rows, ShardState before) {
    long[] masks = FeatureMasks.unpack(before);
    Rng rng = choices.onShard(rows.shard());
    if (shared != 0) {
      sweepShared(rows, masks, rng);
    }
    Map<Integer, double[]> residuals =
        rows.shard() == choices.opener() ? new TailSweep(this, rows, masks, rng).run() : Map.of();
    FeatureStatistics.Filler filler =
        (row, column) -> {
          double[] drawn = (masks[row] & ~shared) == 0 ? null : residuals.get(row);
          return features.mean(masks[row] & shared, column)
              + Math.sqrt(features.noise()[column])
                  * (drawn == null ? rng.normal() : drawn[column]);
        };
    return new Outcome<>(FeatureMasks.pack(masks), FeatureStatistics.of(rows, masks, filler, next));
  }

  private void sweepShared(Rows rows, long[] masks, Rng rng) {
    // Places tell the features' ages, which the order of a scan must not depend on.
    int[] order = rng.shuffle(FeatureMasks.features(shared));
    RowOdds odds = new RowOdds(FeatureGram.of(features));
    double[] cells = new double[rows.columns()];
    for (int row = 0; row < masks.length; row++) {
      rows.copyRow(row, cells, 0);
      odds.load(cells);
      long mask = masks[row];
      for (long rest = mask; rest != 0; rest &= rest - 1) {
        odds.set(Long.numberOfTrailingZeros(rest), 1);
      }
      long rank = rows.shard() == choices.opener() ? Long.MAX_VALUE : choices.rank(rows.id(row));
      for (int k : order) {
        if (rank > founders[k] && accepts(odds.gain(k), rng)) {
          odds.flip(k);
          mask ^= 1L << k;
        }
      }
      masks[row] = mask;
    }
  }

  /** A Gibbs choice between the present state and one whose log probability is higher by gain. */
  static boolean accepts(double gain, Rng rng) {
    if (gain < -DECIDED) {
      return false;
    }
    double uniform = rng.uniform();
    // 1 + exp(−gain) is above 2 + gain²/2 for a loss, which settles most choices.
    if (gain < 0 && uniform * (2 + gain * gain / 2) > 1) {
      return false;
    }
    return uniform * (1 + Logs.exp(-gain)) <= 1;
  }

  @Override
  public FeatureStatistics combine(FeatureStatistics earlier, FeatureStatistics later) {
    return earlier.plus(later);
  }
}
