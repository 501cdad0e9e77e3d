package stickbreak.core.internal.runtime.engine;

import java.util.List;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.data.Sharder;

/** The input of one fit, read once. Every scan sees the same rows in the same places. */
public interface Table {
  /** {@code driver} or {@code spark}. */
  String engineName();

  long rows();

  List<String> columnNames();

  default Roles roles() {
    return Roles.NONE;
  }

  /** Runs a pass over every chunk. Replies are combined in input order, in any grouping. */
  <R> R scan(Pass<Chunk, R> pass);

  /** Deals the rows to shards. The caller closes the engine. */
  Engine shard(Sharder sharder);
}
