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
 * The particle Gibbs split-merge of Bouchard-Côté, Doucet and Roth (2017, §3.2 and §3.4). It is
 * exact. It redraws the components of two random rows as one or as two, by conditional sequential
 * Monte Carlo, and has no rejection.
 *
 * <ol>
 *   <li>Each particle starts with the seeds together or apart. Particle 0 follows the present
 *       state.
 *   <li>The other rows are allocated in random order. The seeds' own target enters the weights in
 *       equal steps, so that two rows alone do not decide against a split.
 *   <li>The last weights are corrected to the target, and one particle is drawn.
 * </ol>
 */
record ParticleSplitMerge(int particles) implements Move {
  static final ParticleSplitMerge USUAL = new ParticleSplitMerge(20);

  /** Particles are resampled when their effective number falls below this share. */
  private static final double LEAST_EFFECTIVE_SHARE = 0.5;

  /** The rows of side 1, the last first. Particles share what they have in common. */
  private record Ancestry(int row, @Nullable Ancestry earlier) {}

  /** One part or two. {@code logTarget} sums the terms of its path, with a step for each row. */
  private record Particle(
      Posterior[] parts, @Nullable Ancestry ancestry, double step, double logTarget) {}

  /** A particle's ways to take one row, worked out once for all its copies. */
  private static final class Extension {
    final Particle parent;
    final double[] terms;
    final double[] chances;
    final double logTotal;
    final @Nullable Particle[] children = new Particle[2];

    Extension(Particle parent, PartitionPrior prior, double[] values) {
      this.parent = parent;
      terms = new double[parent.parts.length];
      Arrays.setAll(
          terms,
          side ->
              parent.step
                  + PartitionPrior.logPriorWeight(parent.parts[side].count(), prior.discount())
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
                side == 0 ? parent.ancestry : new Ancestry(row, parent.ancestry),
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
    LogTarget target = new LogTarget(prior, mass);
    Particle[] population = start(seeds, target, Math.max(1, others.length), rng);
    double[] logWeights = new double[particles];
    IdentityHashMap<Particle, Extension> extensions = new IdentityHashMap<>();
    for (int row : others) {
      resample(population, logWeights, rng);
      double[] values = partition.rows().row(row);
      Statistics own = partition.family().of(partition.rows(), row);
      extensions.clear();
      for (int index = 0; index < particles; index++) {
        Extension extension =
            extensions.computeIfAbsent(
                population[index], parent -> new Extension(parent, prior, values));
        int side =
            index == 0 ? seeds.sideOf(row) : rng.pick(extension.chances, extension.chances.length);
        population[index] = extension.child(side, partition.family(), row, own);
        logWeights[index] += extension.logTotal;
      }
    }
    for (int index = 0; index < particles; index++) {
      logWeights[index] += target.of(population[index].parts) - population[index].logTarget;
    }
    Weights.normaliseLogs(logWeights, particles);
    int chosen = rng.pick(logWeights, particles);
    if (chosen > 0) {
      adopt(seeds, others, population[chosen]);
    }
  }

  private Particle[] start(SeedRows seeds, LogTarget target, int steps, Rng rng) {
    Partition partition = seeds.partition();
    Posterior[] two = {partition.posteriorOf(seeds.first()), partition.posteriorOf(seeds.second())};
    Posterior[] one = {partition.union(two)};
    Particle together = new Particle(one, null, target.of(one) / steps, 0);
    Particle apart =
        new Particle(two, new Ancestry(seeds.second(), null), target.of(two) / steps, 0);
    Particle[] population = new Particle[particles];
    Arrays.setAll(
        population,
        index -> (index == 0 ? seeds.together() : rng.below(2) == 0) ? together : apart);
    return population;
  }

  private void resample(Particle[] population, double[] logWeights, Rng rng) {
    double[] weights = logWeights.clone();
    Weights.normaliseLogs(weights, particles);
    if (1 / Vectors.dot(weights, weights) < LEAST_EFFECTIVE_SHARE * particles) {
      Particle[] parents = population.clone();
      for (int index = 1; index < particles; index++) {
        population[index] = parents[rng.pick(weights, particles)];
      }
      Arrays.fill(logWeights, 0);
    }
  }

  private static void adopt(SeedRows seeds, int[] others, Particle particle) {
    BitSet second = new BitSet();
    for (Ancestry ancestry = particle.ancestry; ancestry != null; ancestry = ancestry.earlier) {
      second.set(ancestry.row);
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
