package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.OptionalDouble;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;

/** Sets a share of the documents aside, by hashes of their ids, and scores a model on them. */
record Holdout(double share, long key) implements Serializable {
  /** Log probabilities are summed as whole numbers of this unit, so chunks cannot change a bit. */
  private static final double UNIT = 0x1p-20;

  boolean holds(long id) {
    return Keys.uniform(key, id) < share;
  }

  /**
   * By document completion: a random half of each document gives its shares, which predict the
   * other half. Empty if no held document has two words.
   */
  OptionalDouble perplexity(Table table, TopicModel model) {
    Score score =
        share == 0
            ? new Score(0, 0)
            : table.scan(Pass.of(chunk -> complete(chunk, model), Score::plus));
    return score.tokens == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Logs.exp(-UNIT * score.units / score.tokens));
  }

  private record Score(long units, long tokens) implements Serializable {
    Score plus(Score other) {
      return new Score(units + other.units, tokens + other.tokens);
    }
  }

  private Score complete(Chunk chunk, TopicModel model) {
    Score sum = new Score(0, 0);
    WordCounts.Counter seen = new WordCounts.Counter(model.vocabulary().size());
    for (int row = 0; row < chunk.size(); row++) {
      long id = chunk.firstRow() + row;
      if (holds(id)) {
        int[] tokens = model.vocabulary().shuffled(chunk.row(row), Keys.child(~key, id));
        int scored = tokens.length / 2;
        for (int token = scored; token < tokens.length; token++) {
          seen.add(tokens[token], 1);
        }
        double[] shares = model.shares(seen.take());
        double logs = 0;
        for (int token = 0; token < scored; token++) {
          logs += Logs.log(model.probability(tokens[token], shares));
        }
        sum = sum.plus(new Score(Math.round(logs / UNIT), scored));
      }
    }
    return sum;
  }
}
