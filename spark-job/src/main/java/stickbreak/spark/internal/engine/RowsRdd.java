package stickbreak.spark.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import scala.Option;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.data.Sharder;

/** Each shard's rows, assembled from its blocks. */
final class RowsRdd extends RDD<Serialised<Rows>> {
  private static final long serialVersionUID = 1L;

  private final RDD<Serialised<RowBlock>> rowBlocks;
  private final Broadcast<Serialised<Sharder>> sharder;

  RowsRdd(RDD<Serialised<RowBlock>> rowBlocks, Broadcast<Serialised<Sharder>> sharder) {
    super(rowBlocks, Serialised.tag());
    this.rowBlocks = rowBlocks;
    this.sharder = sharder;
  }

  @Override
  public Partition[] getPartitions() {
    return rowBlocks.partitions();
  }

  @Override
  public scala.collection.Iterator<Serialised<Rows>> compute(Partition shard, TaskContext task) {
    List<RowBlock> arrived = new ArrayList<>();
    scala.collection.Iterator<Serialised<RowBlock>> arrivals = rowBlocks.iterator(shard, task);
    while (arrivals.hasNext()) {
      arrived.add(arrivals.next().open());
    }
    return Option.apply(new Serialised<>(sharder.value().open().assemble(shard.index(), arrived)))
        .iterator();
  }
}
