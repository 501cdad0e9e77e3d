package stickbreak.core.internal.runtime.engine;

import stickbreak.core.internal.runtime.data.Rows;

/** Counts the shards' rows. */
public record RowCount() implements Pass<Rows, Long> {
  @Override
  public Long apply(Rows rows) {
    return (long) rows.size();
  }

  @Override
  public Long combine(Long earlier, Long later) {
    return earlier + later;
  }
}
