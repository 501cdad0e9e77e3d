package stickbreak.core.internal.inference.mcmc.consensus;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.inference.mcmc.Sweep;
import stickbreak.core.internal.inference.mcmc.collapsed.Move;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.inference.mcmc.collapsed.Partition;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Reducer;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Runs each shard's chains, on its own rows and the shared rows, for some rounds.
 *
 * @param starts by chain; they label the rows on the first call
 * @param concentrations by shard and chain, as each shard last left them
 */
record ShardChains(
    Family family,
    PartitionPrior prior,
    Moves moves,
    Rows sharedRows,
    List<Sweep> starts,
    Concentration[][] concentrations,
    long key,
    int firstRound,
    int rounds,
    boolean withLabels)
    implements Round<List<ShardChains.History>>, Reducer.Listing<ShardChains.History> {

  /** A shard's draws by chain and round, and its own rows' ids if labels were asked for. */
  record History(ShardDraw[][] draws, long[] ids) implements Serializable {}

  @Override
  public Outcome<List<History>> apply(Rows own, ShardState before) {
    ShardRows shard = ShardRows.of(own, sharedRows);
    boolean first = before.labels().length == 0;
    float[] logPriorPredictive =
        first ? family.priorPredictive().logDensities(shard.all()) : before.logPriorPredictive();
    int[][] labels = new int[starts.size()][];
    ShardDraw[][] draws = new ShardDraw[starts.size()][rounds];
    float[][] fills = new float[starts.size()][];
    for (int chain = 0; chain < labels.length; chain++) {
      Rows rows = before.filled(shard.all(), chain);
      labels[chain] = first ? Sweep.unassigned(rows) : before.labels()[chain].clone();
      if (first) {
        rows = rows.hasMissing() ? starts.get(chain).refill(rows, labels[chain]) : rows;
        starts.get(chain).run(rows, labels[chain], logPriorPredictive);
      }
      Partition partition = new Partition(family, rows, labels[chain]);
      Concentration concentration = concentrations[own.shard()][chain];
      for (int round = 0; round < rounds; round++) {
        Rng rng =
            new Rng(
                Keys.child(Keys.child(Keys.child(key, chain), own.shard()), firstRound + round));
        if (rows.hasMissing()) {
          List<int[]> members = Buckets.of(labels[chain], partition.slots()).groups();
          rows = Imputation.refresh(family, rows, labels[chain], members, rng.key());
          partition = new Partition(family, rows, labels[chain]);
        }
        if (rows.size() > 0) {
          concentration = concentration.update(prior, rows.size(), partition.occupied(), rng);
          double mass =
              prior.drawMass(rows.size(), partition.occupied(), concentration.value(), rng);
          for (Move move :
              moves.round(
                  rows.hasMissing()
                      ? family.priorPredictive().logDensities(rows)
                      : logPriorPredictive)) {
            move.apply(partition, prior, mass, rng);
          }
        }
        draws[chain][round] =
            record(shard, rows, labels[chain], partition.slots(), concentration.value());
      }
      fills[chain] = rows.missing().values();
    }
    List<History> reply = List.of(new History(draws, withLabels ? own.ids() : new long[0]));
    return new Outcome<>(new ShardState(labels, logPriorPredictive, fills), reply);
  }

  private ShardDraw record(
      ShardRows shard, Rows all, int[] labels, int slots, double concentration) {
    int[] ownLabels = Arrays.copyOf(labels, shard.own());
    Buckets members = Buckets.of(ownLabels, slots);
    List<ShardDraw.Cluster> clusters = new ArrayList<>();
    int[] places = new int[slots];
    for (int label = 0; label < slots; label++) {
      places[label] = clusters.size();
      int[] rows = members.of(label);
      if (rows.length > 0) {
        long[] held = shard.sharedAmong(row -> labels[row] == labels[rows[0]]);
        clusters.add(new ShardDraw.Cluster(family.of(all, rows, null), held));
      }
    }
    return new ShardDraw(
        clusters,
        concentration,
        withLabels ? Arrays.stream(ownLabels).map(label -> places[label]).toArray() : new int[0]);
  }
}
