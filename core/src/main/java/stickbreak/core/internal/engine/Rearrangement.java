package stickbreak.core.internal.engine;

import stickbreak.core.internal.data.Rows;
import java.io.Serializable;
/** A pure function that puts a shard's rows in a new order. */
public interface Rearrangement extends Serializable {
  Rows apply(Rows rows);
}
