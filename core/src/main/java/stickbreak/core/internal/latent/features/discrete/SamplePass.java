package stickbreak.core.internal.latent.features.discrete;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Vectors;

/** Takes the rows with the lowest hashes, in their order, so every prefix is a uniform sample. */
record SamplePass(int size, long key) implements Pass<Rows, SamplePass.Sampled> {
  /** A sample, and how many rows it was taken from. */
  record Sampled(Rows rows, long population) implements Serializable {}

  @Override
  public Sampled apply(Rows rows) {
    return new Sampled(lowest(rows), rows.size());
  }

  @Override
  public Sampled combine(Sampled earlier, Sampled later) {
    return new Sampled(
        lowest(earlier.rows().plus(later.rows())), earlier.population() + later.population());
  }

  private Rows lowest(Rows rows) {
    return rows.select(
        Arrays.copyOf(
            Vectors.order(rows.size(), row -> Keys.uniform(key, rows.id(row))),
            Math.min(size, rows.size())));
  }
}
