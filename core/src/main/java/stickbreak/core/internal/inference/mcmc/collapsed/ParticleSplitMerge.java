package stickbreak.core.internal.inference.mcmc.collapsed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * The particle Gibbs split-merge of Bouchard-Côté, Doucet and Roth. It redraws the components of
 * two random rows as one or as two, by conditional sequential Monte Carlo, and has no rejection.
 *
 * <ol>
 *   <li>Each particle starts with the seeds together or apart. Particle 0 follows the present
 *       state.
 *   <li>The other rows are dealt in random order. The seeds' own worth enters the weights in equal
 *       steps, so that two rows alone do not decide against a split.
 *   <li>The last weights are corrected to the target, and one particle is drawn.
 * </ol>
 */
record ParticleSplitMerge(int particles) implements Move {
  static final ParticleSplitMerge USUAL = new ParticleSplitMerge(20);

  /** Particles are resampled when their effective number falls below this share. */
  private static final double LEAST_EFFECTIVE_SHARE = 0.5;

  /** The rows of side 1, the last first. Particles share what they have in common. */
  private record Trail(int row, @Nullable Trail earlier) {}

  /** One part or two. {@code logTarget} sums the terms of its path, with a step for each row. */
  private record Particle(
      Posterior[] parts, @Nullable Trail trail, double step, double logTarget) {}

  /** A particle's ways to take one row, worked out once for all its copies. */
  private static final class Fork {
    final Particle parent;
    final double[] terms;
    final double[] chances;
    final double logTotal;
    final @Nullable Particle[] children = new Particle[2];

    Fork(Particle parent, PartitionPrior prior, double[] values) {
      this.parent = parent;
      terms = new double[parent.parts.length];
      Arrays.setAll(
          terms,
          side ->
              parent.step
                  + PartitionPrior.logPull(parent.parts[side].count(), prior.discount())
                  + parent.parts[side].logPredictive(values));
      chances = terms.clone();
      logTotal = Weights.normaliseLogs(chances, chances.length);
    }

    Particle child(int side, Family family, int row, Statistics own) {
      Particle child = children[side];
      if (child == null) {
        Posterior[] parts = parent.parts.clone();
        parts[side] = family.posterior(parts[side].statistics().plus(own));
        child =
            new Particle(
                parts,
                side == 0 ? parent.trail : new Trail(row, parent.trail),
                parent.step,
                parent.logTarget + terms[side]);
        children[side] = child;
      }
      return child;
    }
  }

  @Override
  public void apply(Partition partition, PartitionPrior prior, double mass, Rng rng) {
    if (partition.rows().size() < 2) {
      return;
    }
    SeedRows seeds = SeedRows.pick(partition, rng);
    int[] others = seeds.others(rng);
    LogTarget worth = new LogTarget(prior, mass);
    Particle[] swarm = start(seeds, worth, Math.max(1, others.length), rng);
    double[] logWeights = new double[particles];
    IdentityHashMap<Particle, Fork> forks = new IdentityHashMap<>();
    for (int row : others) {
      resample(swarm, logWeights, rng);
      double[] values = partition.rows().row(row);
      Statistics own = partition.family().of(partition.rows(), row);
      forks.clear();
      for (int index = 0; index < particles; index++) {
        Fork fork = forks.computeIfAbsent(swarm[index], parent -> new Fork(parent, prior, values));
        int side = index == 0 ? seeds.sideOf(row) : rng.pick(fork.chances, fork.chances.length);
        swarm[index] = fork.child(side, partition.family(), row, own);
        logWeights[index] += fork.logTotal;
      }
    }
    for (int index = 0; index < particles; index++) {
      logWeights[index] += worth.of(swarm[index].parts) - swarm[index].logTarget;
    }
    Weights.normaliseLogs(logWeights, particles);
    int chosen = rng.pick(logWeights, particles);
    if (chosen > 0) {
      adopt(seeds, others, swarm[chosen]);
    }
  }

  private Particle[] start(SeedRows seeds, LogTarget worth, int steps, Rng rng) {
    Partition partition = seeds.partition();
    Posterior[] two = {partition.posteriorOf(seeds.first()), partition.posteriorOf(seeds.second())};
    Posterior[] one = {partition.union(two)};
    Particle together = new Particle(one, null, worth.of(one) / steps, 0);
    Particle apart = new Particle(two, new Trail(seeds.second(), null), worth.of(two) / steps, 0);
    Particle[] swarm = new Particle[particles];
    Arrays.setAll(
        swarm, index -> (index == 0 ? seeds.together() : rng.below(2) == 0) ? together : apart);
    return swarm;
  }

  private void resample(Particle[] swarm, double[] logWeights, Rng rng) {
    double[] weights = logWeights.clone();
    Weights.normaliseLogs(weights, particles);
    if (1 / Vectors.dot(weights, weights) < LEAST_EFFECTIVE_SHARE * particles) {
      Particle[] parents = swarm.clone();
      for (int index = 1; index < particles; index++) {
        swarm[index] = parents[rng.pick(weights, particles)];
      }
      Arrays.fill(logWeights, 0);
    }
  }

  private static void adopt(SeedRows seeds, int[] others, Particle particle) {
    BitSet second = new BitSet();
    for (Trail trail = particle.trail; trail != null; trail = trail.earlier) {
      second.set(trail.row);
    }
    int[] first =
        IntStream.concat(IntStream.of(seeds.first(), seeds.second()), Arrays.stream(others))
            .filter(row -> !second.get(row))
            .toArray();
    seeds
        .partition()
        .regroup(second.isEmpty() ? List.of(first) : List.of(first, second.stream().toArray()));
  }
}
