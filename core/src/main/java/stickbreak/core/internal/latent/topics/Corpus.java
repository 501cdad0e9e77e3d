package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.HashSharder;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * What one scan tells of a table of counts.
 *
 * @param tokens of the documents that are fitted
 * @param excerptTokens of their excerpts, from which the search's sample is drawn
 */
record Corpus(Vocabulary vocabulary, Holdout holdout, long tokens, long excerptTokens)
    implements Serializable {
  private static final int MOST_WORDS = 500_000;
  private static final int EXCERPT = 2_000;
  private static final long SMALLEST_SAMPLE = 300_000;
  private static final long LARGEST_SAMPLE = 2_000_000;
  private static final long ONE_SHARD_TOKENS = 300_000;
  private static final long SHARD_TOKENS = 4_000_000;
  private static final long MOST_SHARD_TOKENS = 100_000_000;

  /**
   * Without the rising columns of the background. Holds nothing out if that would leave nothing to
   * fit.
   */
  static Corpus of(Table table, Holdout holdout, int[] background) {
    Totals totals = table.scan(Pass.of(chunk -> count(chunk, holdout, background), Totals::plus));
    int words = totals.columns.cardinality();
    if (words == 0) {
      throw new BadInputException(
          "No document holds a word; check the input, and the filters on its words.");
    }
    if (words > MOST_WORDS) {
      throw new BadInputException(
          "The documents use %s distinct words, and topics take at most %s; drop the rarest."
              .formatted(words, MOST_WORDS));
    }
    return totals.tokens == 0
        ? of(table, new Holdout(0, holdout.key()), background)
        : new Corpus(
            new Vocabulary(totals.columns.stream().toArray()),
            holdout,
            totals.tokens,
            totals.excerptTokens);
  }

  /** The given number of shards, or by default a multiple of four for all but a small corpus. */
  int shards(Optional<Integer> given) {
    int shards =
        given.orElse(
            tokens <= ONE_SHARD_TOKENS ? 1 : 4 * (int) Math.ceil(tokens / (4.0 * SHARD_TOKENS)));
    if (tokens / shards > MOST_SHARD_TOKENS) {
      throw new SettingException(
          "A shard would hold more than %s words; raise {partitions}.", MOST_SHARD_TOKENS);
    }
    return shards;
  }

  /** Empty and held documents stay out. */
  Sharder sharder(int shards, long seed) {
    return new HashSharder(
        0,
        shards,
        Keys.of(seed, Keys.Purpose.DEAL),
        (row, id) -> {
          WordCounts read = holdout.holds(id) ? WordCounts.NONE : vocabulary.read(row);
          return read.words().length == 0 ? null : read.pairs();
        });
  }

  /** Excerpts of a uniform sample of the fitted documents. */
  Documents sample(Table table, long seed) {
    double wanted = Math.max(SMALLEST_SAMPLE, Math.min(LARGEST_SAMPLE, tokens / 8.0));
    long key = Keys.of(seed, Keys.Purpose.SAMPLE);
    Pass.Collecting<Chunk, int[]> sampling = chunk -> excerpts(chunk, wanted / excerptTokens, key);
    return Documents.of(table.scan(sampling));
  }

  private record Totals(BitSet columns, long tokens, long excerptTokens) implements Serializable {
    Totals plus(Totals other) {
      BitSet both = (BitSet) columns.clone();
      both.or(other.columns);
      return new Totals(both, tokens + other.tokens, excerptTokens + other.excerptTokens);
    }
  }

  private static Totals count(Chunk chunk, Holdout holdout, int[] background) {
    BitSet columns = new BitSet();
    long tokens = 0;
    long excerptTokens = 0;
    for (int index = 0; index < chunk.size(); index++) {
      InputRow row = chunk.row(index);
      long id = chunk.firstRow() + index;
      int length = length(row, id);
      for (int stored = 0; stored < row.values().length; stored++) {
        if (row.values()[stored] > 0) {
          if (Arrays.binarySearch(background, row.column(stored)) < 0) {
            columns.set(row.column(stored));
          } else {
            length -= (int) row.values()[stored];
          }
        }
      }
      if (!holdout.holds(id)) {
        tokens += length;
        excerptTokens += Math.min(length, EXCERPT);
      }
    }
    return new Totals(columns, tokens, excerptTokens);
  }

  private static int length(InputRow row, long id) {
    try {
      return Vocabulary.length(row);
    } catch (BadInputException bad) {
      throw new BadInputException("Row " + id + " (counting from 0): " + bad.getMessage());
    }
  }

  private List<int[]> excerpts(Chunk chunk, double share, long key) {
    List<int[]> excerpts = new ArrayList<>();
    for (int row = 0; row < chunk.size(); row++) {
      long id = chunk.firstRow() + row;
      if (Keys.uniform(key, id) < share && !holdout.holds(id)) {
        int[] tokens = vocabulary.shuffled(chunk.row(row), Keys.child(~key, id));
        if (tokens.length > 0) {
          int[] excerpt = Arrays.copyOf(tokens, Math.min(tokens.length, EXCERPT));
          Arrays.sort(excerpt);
          excerpts.add(excerpt);
        }
      }
    }
    return excerpts;
  }
}
