package stickbreak.core.internal.runtime.data;

import java.io.Serializable;
import java.util.List;

/** Encodes rows and deals them to shards, whatever chunks they were read in. */
public interface Sharder extends Serializable {
  int shards();

  /** One block for each shard that gets a row of this chunk. */
  List<RowBlock> deal(Chunk chunk);

  /** A shard from all of its blocks, which may come in any order; there may be none. */
  Rows assemble(int shard, List<RowBlock> rowBlocks);
}
