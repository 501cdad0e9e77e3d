package stickbreak.core.internal.bayes.family.product;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.GaussianPriorFit;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.engine.Parallel;

/** Each part of a product learns its own prior by the evidence, from the loose one of its kind. */
public record ProductPriors(ProductFamily kind) implements Priors {
  /** Smaller components are mostly outliers. */
  private static final double LEAST_ROWS = 3;

  @Override
  public PriorFit first(List<Statistics> components) {
    Family gaussian = kind.gaussian();
    return Learned.of(
        kind,
        gaussian == null
            ? null
            : GaussianPriorFit.of(gaussian.columns(), gaussianParts(kind, components)),
        components);
  }

  @Override
  public Family withoutSearch(Statistics sample) {
    Family gaussian = kind.gaussian();
    return new ProductFamily(
        gaussian == null
            ? null
            : GaussianPriorFit.fromData(gaussian.columns(), kind.gaussianPart(sample)),
        kind.cells(),
        kind.words());
  }

  private static List<Statistics> gaussianParts(ProductFamily family, List<Statistics> components) {
    return components.stream().map(family::gaussianPart).toList();
  }

  private record Learned(ProductFamily family, @Nullable PriorFit gaussian) implements PriorFit {
    static Learned of(ProductFamily old, @Nullable PriorFit gaussian, List<Statistics> components) {
      List<Statistics> usable =
          components.stream().filter(each -> each.count() >= LEAST_ROWS).toList();
      List<Cell> cells =
          Parallel.map(
              old.cells().size(),
              1e3 * old.cells().size() * usable.size(),
              cell ->
                  old.cells()
                      .get(cell)
                      .tuned(usable.stream().map(each -> old.cellPart(each, cell)).toList()));
      Multinomial words = old.words();
      return new Learned(
          new ProductFamily(
              gaussian == null ? null : (GaussianFamily) gaussian.family(),
              cells,
              words == null ? null : words.tuned(usable.stream().map(Statistics::words).toList())),
          gaussian);
    }

    @Override
    public double penalty() {
      return gaussian == null ? 0 : gaussian.penalty();
    }

    @Override
    public PriorFit improve(List<Statistics> components) {
      return of(
          family,
          gaussian == null ? null : gaussian.improve(gaussianParts(family, components)),
          components);
    }

    @Override
    public Map<String, Object> describe() {
      Map<String, Object> learned =
          new TreeMap<>(gaussian == null ? Map.of("chosen_by", "evidence") : gaussian.describe());
      Multinomial words = family.words();
      if (words != null) {
        learned.put("word_strength", words.strength());
      }
      return learned;
    }
  }
}
