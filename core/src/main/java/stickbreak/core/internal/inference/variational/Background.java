package stickbreak.core.internal.inference.variational;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * A wide, heavy-tailed density that takes the rows which no component explains, so that outliers
 * neither become components nor stretch them.
 */
public record Background(Density density) implements Serializable {
  private static final double SHARE = 0.002;
  private static final double WIDTH = 2;
  private static final double FREEDOM = 3;

  /** Given the spread of each measured column. */
  public static Background over(Family family, double[] spreads) {
    Supplier<Density> wide = () -> Density.studentT(Vectors.times(spreads, WIDTH), FREEDOM);
    return new Background(
        family instanceof ProductFamily product ? product.vague(wide) : wide.get());
  }

  /** The components' expected likelihoods by their rows, and last the background. */
  WeightedDensities behind(List<Posterior> components, double rows) {
    return behind(components, rows, Logs::log);
  }

  /** {@code logWeight} is that of a component with so many rows. */
  WeightedDensities behind(List<Posterior> components, double rows, DoubleUnaryOperator logWeight) {
    List<Density> densities =
        new ArrayList<>(
            Parallel.map(components.size(), work(components), k -> components.get(k).expected()));
    densities.add(density);
    return WeightedDensities.of(
        densities,
        k ->
            k < components.size()
                ? logWeight.applyAsDouble(components.get(k).count())
                : Logs.log(SHARE * rows));
  }

  private static double work(List<Posterior> components) {
    return components.stream().mapToDouble(component -> 10.0 * component.statistics().size()).sum();
  }
}
