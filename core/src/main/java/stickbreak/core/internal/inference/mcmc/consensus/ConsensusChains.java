package stickbreak.core.internal.inference.mcmc.consensus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.ChainsSnapshot;
import stickbreak.core.internal.inference.mcmc.Draw;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * The consensus Monte Carlo of Ni, Ji and Müller (2020, Algorithm 1). It is approximate.
 *
 * <ol>
 *   <li>Each shard runs whole collapsed chains on its own rows and the shared rows, and hears
 *       nothing of the others. Draws come back in batches only to bound the driver's memory.
 *   <li>For each round, the driver merges the clusters of different shards that hold nearly the
 *       same shared rows.
 * </ol>
 */
final class ConsensusChains implements Chains {
  /** The numbers that one batch may bring back, if shards have this many clusters. */
  private static final double BATCH_NUMBERS = 1e7;

  private static final int USUAL_CLUSTERS = 50;

  /** With fewer shared rows than this, one shared row's move can keep a cluster's copies apart. */
  private static final int ENOUGH_SHARED_ROWS = 10;

  private static final double MOST_ROWS_THINLY_SHARED = 0.1;

  private final Consensus plan;
  private final Engine engine;
  private final Map<String, Double> findings;
  private final Concentration[][] concentrations;
  private int done;
  private double thinlySharedRows;

  ConsensusChains(Consensus plan, Engine engine, Map<String, Double> findings) {
    this.plan = plan;
    this.engine = engine;
    this.findings = findings;
    concentrations = new Concentration[engine.shards()][plan.starts().size()];
    Arrays.stream(concentrations).forEach(shard -> Arrays.fill(shard, plan.concentration()));
  }

  @Override
  public void run(int rounds, boolean withLabels, Consumer<List<Draw>> sink) {
    Target target = plan.target();
    int chains = plan.starts().size();
    double numbers =
        (double) engine.shards()
            * USUAL_CLUSTERS
            * (target.family().empty().size()
                + plan.sharedRows().words().keys().length
                + plan.sharedRows().size() / 64.0);
    int batch =
        (int)
            Math.max(
                1, BATCH_NUMBERS / chains / (numbers + (withLabels ? (double) target.rows() : 0)));
    for (int left = rounds; left > 0; left -= batch) {
      int count = Math.min(batch, left);
      List<ShardChains.History> histories =
          engine.advance(
              new ShardChains(
                  target.family(),
                  target.prior(),
                  plan.moves(),
                  plan.sharedRows(),
                  InitialLabels.sweeps(plan.starts(), plan.seed()),
                  Arrays.stream(concentrations)
                      .map(Concentration[]::clone)
                      .toArray(Concentration[][]::new),
                  Keys.of(plan.seed(), Keys.Purpose.SHARD_CHAIN),
                  done,
                  count,
                  withLabels));
      for (int round = 0; round < count; round++) {
        List<Draw> draws = new ArrayList<>();
        for (int chain = 0; chain < chains; chain++) {
          draws.add(merge(histories, chain, round));
        }
        sink.accept(draws);
      }
      done += count;
    }
  }

  private Draw merge(List<ShardChains.History> histories, int chain, int round) {
    Target target = plan.target();
    List<ShardDraw> shards =
        histories.stream().map(history -> history.draws()[chain][round]).toList();
    List<ShardDraw.Cluster> clusters =
        shards.stream().flatMap(shard -> shard.clusters().stream()).toList();
    int[] groups =
        SharedRowMerge.groups(
            clusters.stream().map(ShardDraw.Cluster::sharedRows).toList(), plan.threshold());
    Map<Integer, Statistics> merged = new TreeMap<>();
    thinlySharedRows = 0;
    for (int index = 0; index < groups.length; index++) {
      ShardDraw.Cluster cluster = clusters.get(index);
      merged.merge(groups[index], cluster.statistics(), Statistics::plus);
      thinlySharedRows +=
          BitSet.valueOf(cluster.sharedRows()).cardinality() < ENOUGH_SHARED_ROWS
              ? cluster.statistics().count()
              : 0;
    }
    int[] labels = Draw.unlabelled(histories.stream().map(ShardChains.History::ids));
    for (int shard = 0, offset = 0;
        shard < shards.size();
        offset += shards.get(shard++).clusters().size()) {
      ShardDraw draw = shards.get(shard);
      concentrations[shard][chain] = plan.concentration().at(draw.concentration());
      for (int row = 0; row < draw.labels().length; row++) {
        labels[(int) histories.get(shard).ids()[row]] = groups[offset + draw.labels()[row]];
      }
    }
    List<Posterior> components = merged.values().stream().map(target.family()::posterior).toList();
    double concentration =
        shards.stream().mapToDouble(ShardDraw::concentration).average().orElseThrow();
    return new Draw(
        components,
        concentration,
        target.logPosterior(components, plan.concentration().at(concentration)),
        labels,
        null);
  }

  @Override
  public ChainsSnapshot snapshot() {
    return new ChainsSnapshot(
        done,
        IntStream.range(0, plan.starts().size())
            .mapToObj(
                chain ->
                    new ChainsSnapshot.Chain(
                        Arrays.stream(concentrations)
                            .mapToDouble(shard -> shard[chain].value())
                            .toArray()))
            .toList());
  }

  @Override
  public void restore(ChainsSnapshot snapshot) {
    done = snapshot.round();
    for (int shard = 0; shard < concentrations.length; shard++) {
      for (int chain = 0; chain < plan.starts().size(); chain++) {
        concentrations[shard][chain] =
            plan.concentration().at(snapshot.chains().get(chain).concentrations()[shard]);
      }
    }
  }

  @Override
  public List<Message> warnings() {
    double share = thinlySharedRows / (double) plan.target().rows();
    if (engine.shards() == 1 || share <= MOST_ROWS_THINLY_SHARED) {
      return List.of();
    }
    return List.of(
        Message.of(
            "%d anchors are too few: %.0f%% of the rows lie in components with under %d of them,"
                + " which shards may fail to merge. Raise {anchors}.",
            plan.sharedRows().size(), 100 * share, ENOUGH_SHARED_ROWS));
  }

  @Override
  public Map<String, Double> findings() {
    return findings;
  }
}
