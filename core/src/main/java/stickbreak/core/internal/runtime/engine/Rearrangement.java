package stickbreak.core.internal.runtime.engine;

import java.io.Serializable;
import stickbreak.core.internal.runtime.data.Rows;

/** A pure function that puts a shard's rows in a new order. */
public interface Rearrangement extends Serializable {
  Rows apply(Rows rows);
}
