package stickbreak.core.internal.latent.topics;

import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Sweeps a shard and takes its sufficient statistics. The shard's state is the label of each token.
 *
 * @param places by label of the last round, the label in this one
 * @param nextUniforms those of the next round, whose founders this one must find
 */
record TopicRound(
    TopicSweep sweep, TopicPrior prior, int[] places, TokenUniforms nextUniforms, long key)
    implements Round<TopicStatistics> {
  @Override
  public Outcome<TopicStatistics> apply(Rows rows, ShardState before) {
    Documents documents = Documents.of(rows);
    int[] labels = new int[documents.tokens()];
    if (before.labels().length > 0) {
      int[] old = before.labels()[0];
      Arrays.setAll(labels, token -> places[old[token]]);
    }
    int shard = rows.shard();
    Rng rng = new Rng(Keys.child(key, shard));
    TopicSweep.Result swept = sweep.run(shard, documents, labels, rng);
    return new Outcome<>(
        new ShardState(new int[][] {labels}, new float[0]),
        TopicStatistics.of(
            documents, labels, swept, prior, token -> nextUniforms.of(shard, token), rng));
  }

  @Override
  public TopicStatistics combine(TopicStatistics earlier, TopicStatistics later) {
    return earlier.plus(later);
  }
}
