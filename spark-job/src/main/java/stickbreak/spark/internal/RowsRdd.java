package stickbreak.spark.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import scala.Option;
import stickbreak.core.internal.data.Dealer;
import stickbreak.core.internal.data.Parcel;
import stickbreak.core.internal.data.Rows;

/** Each shard's rows, assembled from its parcels. */
final class RowsRdd extends RDD<Envelope<Rows>> {
  private static final long serialVersionUID = 1L;

  private final RDD<Envelope<Parcel>> parcels;
  private final Broadcast<Envelope<Dealer>> dealer;

  RowsRdd(RDD<Envelope<Parcel>> parcels, Broadcast<Envelope<Dealer>> dealer) {
    super(parcels, Envelope.tag());
    this.parcels = parcels;
    this.dealer = dealer;
  }

  @Override
  public Partition[] getPartitions() {
    return parcels.partitions();
  }

  @Override
  public scala.collection.Iterator<Envelope<Rows>> compute(Partition shard, TaskContext task) {
    List<Parcel> arrived = new ArrayList<>();
    scala.collection.Iterator<Envelope<Parcel>> arrivals = parcels.iterator(shard, task);
    while (arrivals.hasNext()) {
      arrived.add(arrivals.next().open());
    }
    return Option.apply(new Envelope<>(dealer.value().open().assemble(shard.index(), arrived)))
        .iterator();
  }
}
