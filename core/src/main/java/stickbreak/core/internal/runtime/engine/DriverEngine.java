package stickbreak.core.internal.runtime.engine;

import java.util.Collections;
import java.util.List;
import stickbreak.core.internal.runtime.data.Rows;

/** Runs passes on the driver's threads, for small inputs and for tests. */
public final class DriverEngine implements Engine {
  private static final int WORK_FOR_A_VALUE = 20;

  private final double work;
  private List<Rows> shards;
  private List<ShardState> states;

  public DriverEngine(List<Rows> shards) {
    this.shards = shards;
    this.states = Collections.nCopies(shards.size(), ShardState.initial());
    this.work =
        shards.stream()
                .mapToDouble(
                    rows -> rows.size() * (double) rows.columns() + rows.words().keys().length)
                .sum()
            * WORK_FOR_A_VALUE;
  }

  @Override
  public int shards() {
    return shards.size();
  }

  @Override
  public <R> R read(Pass<Rows, R> pass) {
    return pass.reduce(Parallel.map(shards(), work, shard -> pass.apply(shards.get(shard))));
  }

  @Override
  public void rearrange(Rearrangement rearrangement) {
    shards = Parallel.map(shards(), work, shard -> rearrangement.apply(shards.get(shard)));
  }

  @Override
  public <R> R advance(Round<R> round) {
    List<Round.Outcome<R>> outcomes =
        Parallel.map(shards(), work, shard -> round.apply(shards.get(shard), states.get(shard)));
    states = outcomes.stream().map(Round.Outcome::state).toList();
    return round.reduce(outcomes.stream().map(Round.Outcome::reply).toList());
  }

  @Override
  public ShardFiles save(FileStore fileStore) {
    return new ShardFiles(
        fileStore,
        Parallel.map(
            shards(),
            work,
            shard -> ShardFiles.write(fileStore, shards.get(shard), states.get(shard))));
  }

  @Override
  public void restore(ShardFiles saved) {
    states = shards.stream().map(saved::read).toList();
  }

  @Override
  public void close() {
    shards = List.of();
    states = List.of();
  }
}
