package stickbreak.core.internal.latent.topics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Entries;
import stickbreak.core.internal.runtime.data.Extras;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Buckets;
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

  /** Holds nothing out if that would leave nothing to fit. */
  static Corpus of(Table table, Holdout holdout) {
    Census census = table.scan(new Counting(holdout));
    int words = census.columns.cardinality();
    if (words == 0) {
      throw new BadInputException(
          "No document holds a word; check the input, and the filters on its words.");
    }
    if (words > MOST_WORDS) {
      throw new BadInputException(
          "The documents use "
              + words
              + " distinct words, and topics take at most "
              + MOST_WORDS
              + "; drop the rarest.");
    }
    return census.tokens == 0
        ? of(table, new Holdout(0, holdout.key()))
        : new Corpus(
            new Vocabulary(census.columns.stream().toArray()),
            holdout,
            census.tokens,
            census.excerptTokens);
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

  Sharder sharder(int shards, long seed) {
    return new Dealing(this, shards, Keys.of(seed, Keys.Purpose.DEAL));
  }

  /** Excerpts of a uniform sample of the fitted documents. */
  Documents sample(Table table, long seed) {
    double wanted = Math.max(SMALLEST_SAMPLE, Math.min(LARGEST_SAMPLE, tokens / 8.0));
    return Documents.of(
        table.scan(new Sampling(this, wanted / excerptTokens, Keys.of(seed, Keys.Purpose.SAMPLE))));
  }

  private record Census(BitSet columns, long tokens, long excerptTokens) implements Serializable {}

  private record Counting(Holdout holdout) implements Pass<Chunk, Census> {
    @Override
    public Census apply(Chunk chunk) {
      BitSet columns = new BitSet();
      long tokens = 0;
      long excerptTokens = 0;
      for (int index = 0; index < chunk.size(); index++) {
        InputRow row = chunk.row(index);
        long id = chunk.firstRow() + index;
        int length = length(row, id);
        for (int stored = 0; stored < row.values().length; stored++) {
          if (row.values()[stored] > 0) {
            columns.set(row.column(stored));
          }
        }
        if (!holdout.holds(id)) {
          tokens += length;
          excerptTokens += Math.min(length, EXCERPT);
        }
      }
      return new Census(columns, tokens, excerptTokens);
    }

    private static int length(InputRow row, long id) {
      try {
        return Vocabulary.length(row);
      } catch (BadInputException bad) {
        throw new BadInputException("Row " + id + " (counting from 0): " + bad.getMessage());
      }
    }

    @Override
    public Census combine(Census earlier, Census later) {
      BitSet columns = (BitSet) earlier.columns.clone();
      columns.or(later.columns);
      return new Census(
          columns, earlier.tokens + later.tokens, earlier.excerptTokens + later.excerptTokens);
    }
  }

  private record Sampling(Corpus corpus, double share, long key)
      implements Pass<Chunk, List<int[]>> {
    @Override
    public List<int[]> apply(Chunk chunk) {
      List<int[]> excerpts = new ArrayList<>();
      for (int row = 0; row < chunk.size(); row++) {
        long id = chunk.firstRow() + row;
        if (Keys.uniform(key, id) < share && !corpus.holdout.holds(id)) {
          int[] tokens = corpus.vocabulary.shuffled(chunk.row(row), Keys.child(~key, id));
          if (tokens.length > 0) {
            int[] excerpt = Arrays.copyOf(tokens, Math.min(tokens.length, EXCERPT));
            Arrays.sort(excerpt);
            excerpts.add(excerpt);
          }
        }
      }
      return excerpts;
    }

    @Override
    public List<int[]> combine(List<int[]> earlier, List<int[]> later) {
      List<int[]> both = new ArrayList<>(earlier);
      both.addAll(later);
      return both;
    }
  }

  /** Empty and held documents stay out. */
  private record Dealing(Corpus corpus, int shards, long key) implements Sharder {
    @Override
    public List<RowBlock> deal(Chunk chunk) {
      int[] destinations = new int[chunk.size()];
      Arrays.setAll(destinations, row -> destination(chunk.firstRow() + row));
      Buckets buckets = Buckets.of(destinations, shards);
      return IntStream.range(0, shards)
          .mapToObj(shard -> pack(shard, chunk, buckets.of(shard)))
          .filter(rowBlock -> rowBlock.ids().length > 0)
          .toList();
    }

    private int destination(long id) {
      return corpus.holdout.holds(id) ? -1 : (int) (shards * Keys.uniform(key, id));
    }

    private RowBlock pack(int shard, Chunk chunk, int[] rows) {
      LongStream.Builder ids = LongStream.builder();
      Entries.Builder entries = new Entries.Builder(0);
      for (int row : rows) {
        WordCounts read = corpus.vocabulary.read(chunk.row(row));
        for (int at = 0; at < read.words().length; at++) {
          entries.add(read.words()[at], (float) read.counts()[at]);
        }
        if (read.words().length > 0) {
          entries.endRow();
          ids.add(chunk.firstRow() + row);
        }
      }
      return new RowBlock(
          shard,
          ids.build().toArray(),
          new float[0],
          new Extras(new float[0], entries.build(), Entries.NONE));
    }

    @Override
    public Rows assemble(int shard, List<RowBlock> rowBlocks) {
      return Rows.of(shard, 0, rowBlocks);
    }
  }
}
