package stickbreak.core.internal.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.engine.Parallel;
import stickbreak.core.internal.family.Density;
import stickbreak.core.internal.family.Posterior;
import stickbreak.core.internal.family.WeightedDensities;
import stickbreak.core.internal.math.Logs;
import stickbreak.core.internal.math.Vectors;

/**
 * A wide, heavy-tailed density that takes the rows which no component explains, so that strays
 * neither become components nor stretch them.
 */
public record Background(Density density) implements Serializable {
  private static final double SHARE = 0.002;
  private static final double WIDTH = 2;
  private static final double FREEDOM = 3;

  public static Background over(double[] spreads) {
    return new Background(Density.studentT(Vectors.times(spreads, WIDTH), FREEDOM));
  }

  /** The components' expected likelihoods by their rows, and last the background. */
  WeightedDensities behind(List<Posterior> components, double rows) {
    List<Density> densities =
        new ArrayList<>(
            Parallel.map(components.size(), work(components), k -> components.get(k).expected()));
    densities.add(density);
    return WeightedDensities.of(
        densities, k -> Logs.log(k < components.size() ? components.get(k).count() : SHARE * rows));
  }

  private static double work(List<Posterior> components) {
    return components.stream()
        .mapToDouble(component -> Math.pow(component.mean().length, 3) / 4)
        .sum();
  }
}
