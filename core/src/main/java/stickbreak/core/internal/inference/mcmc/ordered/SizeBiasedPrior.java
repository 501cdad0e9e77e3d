package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.sticks.Remainder;
import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * A prior of Gibbs type. Its weights in order of discovery have a known law, so they need no
 * numbers.
 */
public record SizeBiasedPrior(PartitionPrior prior, long rows) implements WeightPrior {
  @Override
  public Latents start(Concentration concentration, double[] sizes) {
    return new Latents(concentration, new long[0], new int[0]);
  }

  @Override
  public Discovered draw(Latents latents, double[] sizes, Rng rng) {
    Concentration concentration =
        latents.concentration().update(prior, (double) rows, sizes.length, rng);
    double[] logWeights = new double[sizes.length];
    Remainder remainder = new Remainder(prior, rows, concentration.value(), sizes, logWeights, rng);
    return new Pieces(start(concentration, sizes), logWeights, remainder);
  }

  @Override
  public double logDensity(Latents latents, double[] sizes) {
    return latents.concentration().logDensity(prior, (double) rows, sizes.length)
        + Arrays.stream(sizes).map(prior::logSizeFactor).sum();
  }

  private static final class Pieces implements Discovered {
    private final Latents latents;
    private final Remainder remainder;
    private double[] logWeights;

    Pieces(Latents latents, double[] logWeights, Remainder remainder) {
      this.latents = latents;
      this.logWeights = logWeights;
      this.remainder = remainder;
    }

    @Override
    public double logWeight(int label) {
      return logWeights[label];
    }

    @Override
    public double logSpare() {
      return remainder.logWeight();
    }

    @Override
    public void release(int label) {
      remainder.takeBack(logWeights[label]);
    }

    @Override
    public void discover(int label, Rng rng) {
      logWeights = label < logWeights.length ? logWeights : Arrays.copyOf(logWeights, label + 1);
      logWeights[label] = remainder.breakOff(rng);
    }

    @Override
    public Latents latents(int[] labels) {
      return latents;
    }

    @Override
    public @Nullable Sticks sticks(int[] labels) {
      return null;
    }
  }
}
