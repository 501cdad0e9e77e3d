package stickbreak.core.internal.inference.mcmc.ordered;

import java.util.List;
import stickbreak.core.internal.bayes.prior.Concentration;
import stickbreak.core.internal.bayes.prior.sticks.Fraction;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * Exchangeable stick-breaking (Gil-Leyva and Mena, 2021), between the geometric prior and the
 * Dirichlet process. The fractions come from a Pólya urn: after j sticks, the next takes a new
 * fraction with probability 1/(j + 1), and otherwise that of one of the j.
 */
public record ExchangeablePrior() implements WeightPrior {
  @Override
  public Latents start(Concentration concentration, double[] sizes) {
    return new Latents(concentration, Latents.sticksBySize(sizes), Indices.all(sizes.length));
  }

  @Override
  public Discovered draw(Latents latents, double[] sizes, Rng rng) {
    Ties ties = new Ties(latents, sizes);
    ties.swapNeighbours(rng);
    ties.redraw(rng);
    int[] groups = ties.groups();
    List<Fraction> fractions = ties.drawFractions(rng);
    Concentration concentration = FractionPrior.update(latents.concentration(), fractions, rng);
    Breaks breaks = new UrnBreaks(groups, fractions, concentration.value(), new Rng(rng.key()));
    return new NumberedWeights(breaks, concentration, ties.sticks()).reordered(sizes, rng);
  }

  @Override
  public double logDensity(Latents latents, double[] sizes) {
    return new Ties(latents, sizes).logDensity()
        + FractionPrior.logHyperprior(latents.concentration());
  }
}
