package stickbreak.core.internal.inference.onepass;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.product.Multinomial;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;

/**
 * What one pass in each shard found, joined on the driver. The joining is our own.
 *
 * @param logPosterior of the components' partition, up to a constant
 * @param findings figures for the summary
 */
public record OnePass(
    List<Statistics> components,
    double alpha,
    double logPosterior,
    Map<String, Double> findings,
    List<Message> warnings) {

  /**
   * Variances shrink by 1 + this / columns, so a component's volume shrinks about alike in any
   * width.
   */
  private static final double NARROWING = 2;

  /** The rows' worth of belief that is added to the prior's covariance. */
  private static final double FIRMNESS = 50;

  /**
   * Under this share of the prior's strength, a young component draws only documents like its own.
   */
  private static final double WORD_STRENGTH = 0.25;

  /** Starts from no component. The concentration is learned, unless it is given. */
  public static OnePass over(
      Engine engine, AllocationRule method, Family family, @Nullable Double fixedAlpha, long key) {
    Family narrow = narrowed(family);
    Pass.Collecting<Rows, ShardPass.Found> eachShard =
        rows -> {
          RunningAlpha own = RunningAlpha.of(method, fixedAlpha);
          long shardKey = Keys.child(key, rows.shard());
          return List.of(new ShardPass(method, narrow, rows, own, shardKey).run());
        };
    List<ShardPass.Found> shards = engine.read(eachShard);
    RunningAlpha running = RunningAlpha.of(AllocationRule.ASUGS, fixedAlpha);
    List<Statistics> joined = List.of();
    for (ShardPass.Found shard : shards) {
      List<Statistics> both = Stream.concat(joined.stream(), shard.components().stream()).toList();
      double alpha = running.after(count(both), Math.max(joined.size(), shard.components().size()));
      joined =
          GreedyMerges.of(family, both, alpha, 0).stream()
              .map(merged -> merged.posterior().statistics())
              .sorted(Comparator.comparingDouble(component -> -component.count()))
              .limit(2L * ShardPass.MOST_COMPONENTS)
              .toList();
    }
    double alpha = running.after(count(joined), joined.size());
    double logPosterior =
        joined.stream()
                .mapToDouble(
                    component ->
                        GreedyMerges.logFactor(family.posterior(component), Logs.log(alpha)))
                .sum()
            - Logs.rising(alpha, count(joined));
    boolean crowded =
        joined.size() == 2 * ShardPass.MOST_COMPONENTS
            || shards.stream().anyMatch(shard -> shard.turnedAway() > 0);
    return new OnePass(
        joined,
        alpha,
        logPosterior,
        new TreeMap<>(
            Map.of(
                "components_opened", shards.stream().mapToDouble(ShardPass.Found::opened).sum(),
                "components_before_joining",
                    shards.stream().mapToDouble(shard -> shard.components().size()).sum(),
                "rows_pruned", shards.stream().mapToDouble(ShardPass.Found::prunedRows).sum())),
        crowded
            ? List.of(
                Message.of(
                    "The pass ran out of room for components, so some clusters may be missing or"
                        + " merged. Compare with the default sampler."))
            : List.of());
  }

  /**
   * The prior for the pass. Pieces of a cluster can be merged later, but a young component that
   * stretches over two clusters is never split.
   */
  private static Family narrowed(Family family) {
    if (!(family instanceof ProductFamily product)) {
      return family instanceof GaussianFamily gaussian ? narrowed(gaussian) : family;
    }
    GaussianFamily block = product.gaussian();
    Multinomial words = product.words();
    return new ProductFamily(
        block == null ? null : narrowed(block),
        product.cells(),
        words == null ? null : new Multinomial(words.strength() * WORD_STRENGTH, words.shares()));
  }

  private static GaussianFamily narrowed(GaussianFamily gaussian) {
    double factor = 1 / (1 + NARROWING / gaussian.columns());
    return new GaussianFamily(
        gaussian.columns(),
        gaussian.meanStrength() * factor,
        gaussian.freedom() + FIRMNESS,
        Vectors.times(gaussian.covariance(), factor));
  }

  private static double count(List<Statistics> components) {
    return components.stream().mapToDouble(Statistics::count).sum();
  }
}
