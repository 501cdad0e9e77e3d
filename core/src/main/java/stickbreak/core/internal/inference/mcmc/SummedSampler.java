package stickbreak.core.internal.inference.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.inference.mcmc.splitmerge.Atom;
import stickbreak.core.internal.inference.mcmc.splitmerge.AtomPrior;
import stickbreak.core.internal.inference.mcmc.splitmerge.SummedChain;
import stickbreak.core.internal.runtime.data.LocalityOrder;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * An exact round of our own, for a table that the driver holds whole.
 *
 * <ol>
 *   <li>The driver draws every component's weight and parameter, and the heavy atoms that hold no
 *       row.
 *   <li>If every row is in a heavy atom, it proposes births, deaths, splits and merges with the
 *       labels summed out.
 *   <li>Each shard redraws the rows of heavy atoms among the heavy atoms.
 * </ol>
 */
final class SummedSampler implements Sampler {
  /** In more columns a parameter from the prior seldom lands on any row. */
  private static final int MOST_COLUMNS = 12;

  /** Above it, most rounds have a component too light to be heavy. */
  private static final double LARGEST_DISCOUNT = 0.3;

  private final Rows table;

  SummedSampler(Rows table) {
    this.table = table.select(LocalityOrder.of(table));
  }

  /** Missing cells are the shards' state, which the driver's copy of the rows lacks. */
  static boolean serves(Target target, Rows sample) {
    return sample.size() == target.rows()
        && sample.columns() > 0
        && sample.columns() <= MOST_COLUMNS
        && sample.words().isEmpty()
        && !sample.hasMissing()
        && !sample.isWeighted()
        && target.prior().discount() <= LARGEST_DISCOUNT;
  }

  @Override
  public Sweep plan(Target target, ChainState chain, RoundKeys keys, Rng rng) {
    int count = chain.components().size();
    AtomPrior prior =
        new AtomPrior(target.family(), target.prior().discount(), chain.drawMass(target, rng));
    List<@Nullable Density> densities = chain.drawDensities(place -> true, target, rng);
    List<@Nullable Atom> atoms = new ArrayList<>();
    boolean[] heavy = new boolean[count];
    for (int place = 0; place < count; place++) {
      double weight = chain.drawWeight(place, target, rng);
      heavy[place] = weight > AtomPrior.LEAST_HEAVY;
      atoms.add(
          heavy[place] ? new Atom(weight, Objects.requireNonNull(densities.get(place))) : null);
    }
    atoms.addAll(prior.drawEmpty(rng));
    if (!atoms.contains(null)) {
      atoms =
          SummedChain.run(prior, table, atoms.stream().map(Objects::requireNonNull).toList(), rng);
    }
    return new ShardSweep(offered(atoms), heavy, keys.key(Keys.Purpose.LABEL));
  }

  private static WeightedDensities offered(List<@Nullable Atom> atoms) {
    @Nullable Density[] densities = new Density[atoms.size()];
    float[] logWeights = new float[atoms.size()];
    for (int place = 0; place < densities.length; place++) {
      Atom atom = atoms.get(place);
      if (atom != null) {
        densities[place] = atom.density();
        logWeights[place] = (float) Logs.log(atom.weight());
      }
    }
    return new WeightedDensities(densities, logWeights);
  }

  record ShardSweep(WeightedDensities shared, boolean[] heavy, long key) implements Sweep.Among {

    @Override
    public void run(Rows rows, int[] labels, float[] logPriorPredictive) {
      new RowSweep(rows, labels, shared, null).run(key, (row, label) -> heavy[label], null);
    }
  }
}
