package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.sticks.Fraction;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Geometric stick-breaking (Fuentes-García, Mena and Walker, 2010): every stick takes the same
 * fraction v, so stick j weighs v(1 − v)ʲ.
 */
public record GeometricPrior() implements WeightPrior {
  @Override
  public Latents start(Concentration concentration, double[] sizes) {
    return new Latents(concentration, Latents.sticksBySize(sizes), new int[0]);
  }

  @Override
  public Discovered draw(Latents latents, double[] sizes, Rng rng) {
    Fraction fraction =
        FractionPrior.draw(
            Arrays.stream(sizes).sum(),
            passes(latents, sizes),
            latents.concentration().value(),
            rng);
    Concentration concentration =
        FractionPrior.update(latents.concentration(), List.of(fraction), rng);
    return new NumberedWeights(new EqualBreaks(fraction), concentration, latents.sticks())
        .reordered(sizes, rng);
  }

  @Override
  public double logDensity(Latents latents, double[] sizes) {
    return FractionPrior.logMarginal(
            Arrays.stream(sizes).sum(), passes(latents, sizes), latents.concentration().value())
        + FractionPrior.logHyperprior(latents.concentration());
  }

  private static double passes(Latents latents, double[] sizes) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(component -> sizes[component] * (double) latents.sticks()[component])
        .sum();
  }

  private record EqualBreaks(Fraction fraction) implements Breaks {
    @Override
    public double logWeight(long stick) {
      return fraction.logTaken() + logFrom(stick);
    }

    @Override
    public double logFrom(long stick) {
      return (double) stick * fraction.logLeft();
    }

    @Override
    public long stickAt(double logLeft) {
      return (long) (logLeft / fraction.logLeft());
    }

    @Override
    public int[] ties(long sticks) {
      return new int[0];
    }
  }
}
