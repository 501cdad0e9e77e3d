package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.Option;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;

/**
 * Each shard's state after one round.
 *
 * <p>Its only parent is the rows, so lineage never grows. During its own round it reads the state
 * before it. Once {@linkplain #settle settled} it forgets that state, and makes a lost block again
 * from the journal.
 */
final class StateRdd extends RDD<Serialised<StateRdd.Block>> {
  private static final long serialVersionUID = 1L;

  /**
   * The reply is cached with the state, for a task that is retried after it has cached its block.
   */
  record Block(ShardState state, byte[] reply) implements Serializable {}

  /** Sends a round's reply to the driver. */
  static final class Reply implements Jobs.Task<Serialised<Block>> {
    private static final long serialVersionUID = 1L;

    @Override
    public byte[] reply(Iterator<Serialised<Block>> partition) {
      return partition.next().open().reply();
    }
  }

  private final RDD<Serialised<Rows>> rows;

  private Journal journal;
  private @Nullable StateRdd previous;
  private boolean settled;

  /**
   * @param journal ends with this round
   * @param previous settled; null in the first round, and in the first after a restore
   */
  StateRdd(RDD<Serialised<Rows>> rows, Journal journal, @Nullable StateRdd previous) {
    super(rows, Serialised.tag());
    this.rows = rows;
    this.journal = journal;
    this.previous = previous;
  }

  /** Ends this RDD's round. Spark serialises an RDD for each job, so later jobs see the change. */
  void settle(Journal leadingHere) {
    journal = leadingHere;
    previous = null;
    settled = true;
  }

  @Override
  public Partition[] getPartitions() {
    return rows.partitions();
  }

  @Override
  public scala.collection.Iterator<Serialised<Block>> compute(
      Partition partition, TaskContext task) {
    Rows shard = Serialised.openOnly(rows, partition, task);
    Block block =
        settled ? new Block(journal.replay(shard), Jobs.NO_REPLY) : advance(shard, partition, task);
    return Option.apply(new Serialised<>(block)).iterator();
  }

  private Block advance(Rows shard, Partition partition, TaskContext task) {
    ShardState before =
        previous == null
            ? journal.beginning(shard)
            : Serialised.openOnly(previous, partition, task).state();
    Round.Outcome<?> outcome = journal.lastRound().apply(shard, before);

    return new Block(outcome.state(), Bytes.of(outcome.reply()));
  }
}
