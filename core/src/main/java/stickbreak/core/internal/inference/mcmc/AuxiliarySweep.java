package stickbreak.core.internal.inference.mcmc;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.TileTerms;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Weights;

/**
 * Algorithm 8 of Neal (2000) on one shard. It is exact, in the form of Favaro and Teh (2013) that
 * reuses the auxiliary parameters: one that a row takes is replaced from the prior, and that of an
 * emptied component replaces one at random.
 */
final class AuxiliarySweep {
  private static final int AUXILIARIES = 3;

  /** Stands for all shared components together among the choices. Candidate i stands as −1 − i. */
  private static final int SHARED = Integer.MAX_VALUE;

  /** Leaves room for a candidate's weight, which its screened densities do not include. */
  private static final float CANDIDATE_CUTOFF = Weights.CUTOFF + 20;

  /** A local component, or an auxiliary parameter, which has no rows. */
  private static final class Candidate {
    final Density parameter;
    final float[] terms = new float[TILE];
    int tile = -1;
    int label;
    int rows;

    Candidate(Density parameter, int label, int rows) {
      this.parameter = parameter;
      this.label = label;
      this.rows = rows;
    }
  }

  private final AcceleratedSampler.ShardSweep plan;
  private final Rows rows;
  private final int[] labels;
  private final Rng rng;
  private final Posterior prior;
  private final double logOpening;
  private final Kernel kernel;
  private final TileTerms shared;
  private final LabelWeights choices = new LabelWeights();
  private final List<@Nullable Density> parameters;

  /** The auxiliary ones come first. */
  private final List<Candidate> candidates = new ArrayList<>();

  AuxiliarySweep(AcceleratedSampler.ShardSweep plan, Rows rows, int[] labels) {
    this.plan = plan;
    this.rows = rows;
    this.labels = labels;
    rng = new Rng(Keys.child(plan.key(), rows.shard()));
    prior = plan.family().posterior(plan.family().empty());
    logOpening = Logs.log(plan.mass() / AUXILIARIES);
    kernel = Kernels.create(rows.columns());
    shared = new TileTerms(kernel, plan.shared(), Weights.CUTOFF);
    parameters = new ArrayList<>(plan.parameters());
  }

  /** Redraws the labels in place, and returns each label's parameter. */
  List<@Nullable Density> run() {
    while (candidates.size() < AUXILIARIES) {
      candidates.add(auxiliary());
    }
    List<int[]> members = LocalComponents.members(labels, plan.shared(), plan.sizes());
    for (int label = 0; label < members.size(); label++) {
      if (members.get(label).length > 0) {
        candidates.add(
            new Candidate(
                Objects.requireNonNull(parameters.get(label)), label, members.get(label).length));
      }
    }
    for (int tile = 0; tile < rows.tiles(); tile++) {
      shared.compute(rows, tile);
      shared.exponentiate();
      for (int row = tile * TILE, end = row + rows.sizeOf(tile); row < end; row++) {
        if (plan.uniforms().of(rows, row) >= plan.share() && leave(labels[row])) {
          int choice =
              rows.missing().size(row) > 0 ? chooseByObservedCells(row) : choose(tile, row % TILE);
          labels[row] = choice >= 0 ? choice : join(-1 - choice);
        }
      }
    }
    return parameters;
  }

  private Candidate auxiliary() {
    return new Candidate(prior.draw(rng), Sweep.UNASSIGNED, 0);
  }

  /** Takes a row out of its component; false if that sits the round out. */
  private boolean leave(int label) {
    if (plan.shared().offers(label)) {
      return true;
    }
    for (int place = AUXILIARIES; place < candidates.size(); place++) {
      Candidate candidate = candidates.get(place);
      if (candidate.label == label) {
        if (--candidate.rows == 0) {
          candidates.remove(place);
          candidates.set(rng.below(AUXILIARIES), candidate);
        }
        return true;
      }
    }
    return false;
  }

  private int join(int place) {
    Candidate candidate = candidates.get(place);
    if (candidate.rows++ == 0) {
      candidates.set(place, auxiliary());
      candidates.add(candidate);
      int local = candidates.size() - AUXILIARIES;
      Limits.checkComponents(local, local * (long) prior.statistics().size());
    }
    if (candidate.label == Sweep.UNASSIGNED) {
      candidate.label = parameters.size();
      parameters.add(candidate.parameter);
    }
    return candidate.label;
  }

  private double logWeight(Candidate candidate) {
    return candidate.rows == 0
        ? logOpening
        : PartitionPrior.logPriorWeight(candidate.rows, plan.discount());
  }

  private int choose(int tile, int lane) {
    choices.clear();
    choices.add(SHARED, shared.best()[lane] + Logs.log(shared.totals()[lane]));
    for (int place = 0; place < candidates.size(); place++) {
      Candidate candidate = candidates.get(place);
      if (candidate.tile != tile
          && !candidate.parameter.logDensities(
              kernel, 0, rows, tile, shared.best(), CANDIDATE_CUTOFF, candidate.terms)) {
        Arrays.fill(candidate.terms, Float.NEGATIVE_INFINITY);
      }
      candidate.tile = tile;
      if (candidate.terms[lane] > shared.best()[lane] - CANDIDATE_CUTOFF) {
        choices.add(-1 - place, logWeight(candidate) + candidate.terms[lane]);
      }
    }
    int choice = choices.pickByLogs(rng.uniform());
    if (choice != SHARED) {
      return choice;
    }
    choices.clear();
    for (int slot = 0; slot < shared.slots(); slot++) {
      choices.add(shared.component(slot), shared.weights(slot)[lane]);
    }
    return choices.pick(rng.uniform());
  }

  private int chooseByObservedCells(int row) {
    double[] cells = rows.observed(row);
    choices.clear();
    for (int label = 0; label < plan.known(); label++) {
      Density parameter = plan.shared().densities()[label];
      if (parameter != null) {
        choices.add(
            label,
            plan.shared().logWeights()[label]
                + parameter.logObserved(cells, Double.NEGATIVE_INFINITY));
      }
    }
    for (int place = 0; place < candidates.size(); place++) {
      Candidate candidate = candidates.get(place);
      choices.add(
          -1 - place,
          logWeight(candidate) + candidate.parameter.logObserved(cells, Double.NEGATIVE_INFINITY));
    }
    return choices.pickByLogs(rng.uniform());
  }
}
