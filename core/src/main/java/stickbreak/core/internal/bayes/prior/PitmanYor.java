package stickbreak.core.internal.bayes.prior;

import org.apache.commons.numbers.gamma.LogGamma;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/**
 * The process of Pitman and Yor (1997), or with discount 0 the Dirichlet process. α ~ Gamma(1, 1).
 */
public record PitmanYor(double discount) implements PartitionPrior {
  public static final PitmanYor DIRICHLET = new PitmanYor(0);

  @Override
  public double logCountFactor(double rows, int components, double concentration) {
    double sum = LogGamma.value(concentration + 1) - LogGamma.value(concentration + rows);
    for (int opened = 1; opened < components; opened++) {
      sum += Logs.log(concentration + opened * discount);
    }
    return sum;
  }

  @Override
  public double logHyperprior(double concentration) {
    return -concentration;
  }

  @Override
  public double drawMass(double rows, int components, double concentration, Rng rng) {
    return discount == 0
        ? concentration
        : discount * rng.gamma(concentration / discount + components);
  }

  @Override
  public double drawSpareShape(double rows, int components, double concentration, Rng rng) {
    return concentration + components * discount;
  }
}
