package stickbreak.core.internal.inference.mcmc.consensus;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.inference.mcmc.Sweep;
import stickbreak.core.internal.inference.mcmc.collapsed.Move;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.inference.mcmc.collapsed.Partition;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Runs each shard's chains, on its own rows and the anchors, for some rounds.
 *
 * @param starts by chain; they label the rows on the first call
 * @param concentrations by shard and chain, as each shard last left them
 */
record ShardChains(
    Family family,
    PartitionPrior prior,
    Moves moves,
    Rows anchors,
    List<Sweep> starts,
    Concentration[][] concentrations,
    long key,
    int firstRound,
    int rounds,
    boolean withLabels)
    implements Round<List<ShardChains.History>> {

  /** A shard's draws by chain and round, and its own rows' ids if labels were asked for. */
  record History(ShardDraw[][] draws, long[] ids) implements Serializable {}

  @Override
  public Outcome<List<History>> apply(Rows own, ShardState before) {
    int[] anchorPlaces = placeAnchors(own);
    Rows all =
        own.plus(
            anchors.select(
                IntStream.range(0, anchors.size())
                    .filter(anchor -> anchorPlaces[anchor] >= own.size())
                    .toArray()));
    boolean first = before.labels().length == 0;
    float[] logPriorPredictive =
        first ? family.priorPredictive().logDensities(all) : before.logPriorPredictive();
    int[][] labels = new int[starts.size()][];
    ShardDraw[][] draws = new ShardDraw[starts.size()][rounds];
    float[][] fills = new float[starts.size()][];
    for (int chain = 0; chain < labels.length; chain++) {
      Rows rows = before.filled(all, chain);
      labels[chain] = first ? Sweep.unassigned(rows) : before.labels()[chain].clone();
      if (first) {
        rows = rows.hasHoles() ? starts.get(chain).refill(rows, labels[chain]) : rows;
        starts.get(chain).run(rows, labels[chain], logPriorPredictive);
      }
      Partition partition = new Partition(family, rows, labels[chain]);
      Concentration concentration = concentrations[own.shard()][chain];
      for (int round = 0; round < rounds; round++) {
        Rng rng =
            new Rng(
                Keys.child(Keys.child(Keys.child(key, chain), own.shard()), firstRound + round));
        if (rows.hasHoles()) {
          Buckets members = Buckets.of(labels[chain], partition.slots());
          rows =
              Imputation.refresh(
                  family,
                  rows,
                  labels[chain],
                  IntStream.range(0, partition.slots()).mapToObj(members::of).toList(),
                  rng.key());
          partition = new Partition(family, rows, labels[chain]);
        }
        if (rows.size() > 0) {
          concentration = concentration.update(prior, rows.size(), partition.occupied(), rng);
          double mass =
              prior.drawMass(rows.size(), partition.occupied(), concentration.value(), rng);
          for (Move move :
              moves.round(
                  rows.hasHoles()
                      ? family.priorPredictive().logDensities(rows)
                      : logPriorPredictive)) {
            move.apply(partition, prior, mass, rng);
          }
        }
        draws[chain][round] =
            record(
                rows,
                own.size(),
                labels[chain],
                partition.slots(),
                anchorPlaces,
                concentration.value());
      }
      fills[chain] = rows.holes().values();
    }
    List<History> reply =
        new ArrayList<>(List.of(new History(draws, withLabels ? own.ids() : new long[0])));
    return new Outcome<>(new ShardState(labels, logPriorPredictive, fills), reply);
  }

  /** Each anchor's place among the shard's own rows, or after them. */
  private int[] placeAnchors(Rows own) {
    Map<Long, Integer> anchorOfId = new HashMap<>();
    IntStream.range(0, anchors.size())
        .forEach(anchor -> anchorOfId.put(anchors.id(anchor), anchor));
    int[] places = new int[anchors.size()];
    Arrays.fill(places, -1);
    for (int row = 0; row < own.size(); row++) {
      Integer anchor = anchorOfId.get(own.id(row));
      if (anchor != null) {
        places[anchor] = row;
      }
    }
    for (int anchor = 0, next = own.size(); anchor < places.length; anchor++) {
      places[anchor] = places[anchor] < 0 ? next++ : places[anchor];
    }
    return places;
  }

  private ShardDraw record(
      Rows all, int own, int[] labels, int slots, int[] anchorPlaces, double concentration) {
    int[] ownLabels = Arrays.copyOf(labels, own);
    Buckets members = Buckets.of(ownLabels, slots);
    long[][] held = new long[slots][(anchorPlaces.length + Long.SIZE - 1) / Long.SIZE];
    for (int anchor = 0; anchor < anchorPlaces.length; anchor++) {
      held[labels[anchorPlaces[anchor]]][anchor / Long.SIZE] |= 1L << anchor % Long.SIZE;
    }
    List<ShardDraw.Cluster> clusters = new ArrayList<>();
    int[] places = new int[slots];
    for (int label = 0; label < slots; label++) {
      places[label] = clusters.size();
      int[] rows = members.of(label);
      if (rows.length > 0) {
        clusters.add(new ShardDraw.Cluster(family.of(all, rows, null), held[label]));
      }
    }
    return new ShardDraw(
        clusters,
        concentration,
        withLabels ? Arrays.stream(ownLabels).map(label -> places[label]).toArray() : new int[0]);
  }

  @Override
  public List<History> combine(List<History> earlier, List<History> later) {
    List<History> both = new ArrayList<>(earlier);
    both.addAll(later);
    return both;
  }
}
