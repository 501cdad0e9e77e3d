package stickbreak.core.internal.latent.features.gaussian;

import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Rng;

/** Gives every row its likeliest features under the search's answer. */
record FirstMasks(FeatureGram start, RoundChoices choices, RoundChoices next)
    implements Round<FeatureStatistics> {
  @Override
  public Outcome<FeatureStatistics> apply(Rows rows, ShardState before) {
    RowOdds odds = new RowOdds(start);
    double[] cells = new double[rows.columns()];
    long[] masks = new long[rows.size()];
    for (int row = 0; row < masks.length; row++) {
      rows.copyRow(row, cells, 0);
      odds.load(cells);
      masks[row] = odds.ascend();
    }
    FeatureSet features = start.features();
    Rng rng = choices.onShard(rows.shard());
    return new Outcome<>(
        FeatureMasks.pack(masks),
        FeatureStatistics.of(
            rows,
            masks,
            (row, column) ->
                features.mean(masks[row], column)
                    + Math.sqrt(features.noise()[column]) * rng.normal(),
            next));
  }

  @Override
  public FeatureStatistics combine(FeatureStatistics earlier, FeatureStatistics later) {
    return earlier.plus(later);
  }
}
