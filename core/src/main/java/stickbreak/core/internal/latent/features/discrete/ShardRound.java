package stickbreak.core.internal.latent.features.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.inference.mcmc.consensus.ShardRows;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Reducer;
import stickbreak.core.internal.runtime.engine.Round;
import stickbreak.core.internal.runtime.engine.ShardState;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * One round of each shard's chain, on its own rows and the shared rows. A shard's state is two
 * arrays: the patterns, and the parameters' bits.
 *
 * @param start the parameters of the first round, with their {@code startShares}
 * @param mass of the Indian buffet process; null to learn it
 * @param key of this round
 */
record ShardRound(
    Likelihood likelihood,
    Rows sharedRows,
    Parameters start,
    double[] startShares,
    @Nullable Double mass,
    int sweeps,
    long key)
    implements Round<List<ShardRound.Draw>>, Reducer.Listing<ShardRound.Draw> {
  /**
   * A shard's draw. Its counts and its log joint density leave out other shards' shared rows.
   *
   * @param sharedRows by feature, the shared rows that hold it, as bits
   */
  record Draw(
      Parameters parameters,
      long[][] sharedRows,
      int[] holders,
      int rows,
      double logJoint,
      double mass)
      implements Serializable {
    List<Subset> subsets() {
      return IntStream.range(0, holders.length)
          .mapToObj(k -> Subset.of(sharedRows[k], holders[k], rows, parameters.effects()[k]))
          .toList();
    }
  }

  @Override
  public Outcome<List<Draw>> apply(Rows own, ShardState before) {
    ShardRows shard = ShardRows.of(own, sharedRows);
    OutcomeCounts[] rows = likelihood.read(shard.all());
    BuffetChain chain =
        before.labels().length == 0
            ? new BuffetChain(likelihood, rows, firstPatterns(rows), start)
            : new BuffetChain(likelihood, rows, before.labels()[0], unpack(before.labels()[1]));
    Rng rng = new Rng(Keys.child(key, own.shard()));
    double drawnMass = 0;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      drawnMass = mass == null ? chain.drawMass(rng) : mass;
      chain.sweep(drawnMass, rng);
    }
    return new Outcome<>(
        new ShardState(new int[][] {chain.patterns(), pack(chain.parameters())}, new float[0]),
        List.of(report(chain, rows, shard, drawnMass)));
  }

  private int[] firstPatterns(OutcomeCounts[] rows) {
    RowPosterior posterior =
        new RowPosterior(likelihood, new PatternLikelihoods(likelihood, start), startShares);
    int[] patterns = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      posterior.infer(rows[row]);
      patterns[row] = posterior.mode();
    }
    return patterns;
  }

  private Draw report(BuffetChain chain, OutcomeCounts[] rows, ShardRows shard, double drawnMass) {
    int own = shard.own();
    int features = chain.parameters().features();
    PatternLikelihoods chances = new PatternLikelihoods(likelihood, chain.parameters());
    RowPosterior posterior =
        new RowPosterior(
            likelihood,
            chances,
            Arrays.stream(chain.holders())
                .mapToDouble(held -> held / (rows.length + 1.0))
                .toArray());
    int[] modes = new int[rows.length];
    for (int place : shard.sharedPlaces()) {
      // Drawn patterns would differ between shards by chance, even under equal parameters.
      posterior.inferNear(rows[place], chain.patterns()[place]);
      modes[place] = posterior.mode();
    }
    long[][] held = new long[features][];
    Arrays.setAll(held, k -> shard.sharedAmong(place -> Patterns.holds(modes[place], k)));
    int[] holders = Patterns.holders(chain.patterns(), own, features);
    double logJoint = chances.logLikelihood(rows, chain.patterns(), own);
    for (int count : holders) {
      logJoint +=
          count == 0
              ? 0
              : Logs.log(drawnMass)
                  + Logs.rising(1, count - 1.0)
                  - Logs.rising(own - count + 1.0, count);
    }
    return new Draw(chain.parameters(), held, holders, own, logJoint, drawnMass);
  }

  private static int[] pack(Parameters parameters) {
    return DoubleStream.concat(
            Arrays.stream(parameters.shared()),
            Arrays.stream(parameters.effects()).flatMapToDouble(Arrays::stream))
        .mapToLong(Double::doubleToLongBits)
        .boxed()
        .flatMapToInt(bits -> IntStream.of((int) (bits >> 32), bits.intValue()))
        .toArray();
  }

  private Parameters unpack(int[] halves) {
    double[] values = new double[halves.length / 2];
    Arrays.setAll(
        values,
        at ->
            Double.longBitsToDouble(
                ((long) halves[2 * at] << 32) | Integer.toUnsignedLong(halves[2 * at + 1])));
    int shared = start.shared().length;
    int columns = likelihood.columns();
    double[][] effects = new double[(values.length - shared) / columns][];
    Arrays.setAll(
        effects, k -> Arrays.copyOfRange(values, shared + k * columns, shared + (k + 1) * columns));
    return new Parameters(Arrays.copyOf(values, shared), effects);
  }
}
