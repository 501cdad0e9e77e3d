package stickbreak.core.internal.mixture.family;

import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.StoredPrior;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.encoding.ColumnPolicy;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Every family. */
public final class Families {
  public static final FamilyKind GAUSSIAN = new GaussianKind();
  public static final FamilyKind MULTINOMIAL = new MultinomialKind();
  public static final List<FamilyKind> ALL =
      List.of(
          GAUSSIAN,
          new DiagonalKind(),
          new LocationKind(),
          MULTINOMIAL,
          new CategoricalKind("bernoulli", ColumnPolicy.Role.FLAG),
          new CategoricalKind("categorical", ColumnPolicy.Role.CATEGORY),
          new PoissonKind(),
          new NegativeBinomialKind(),
          new StudentKind(),
          new LogisticNormalKind());
  public static final Setting<String> FAMILY =
      Setting.choice(
          "family",
          Choice.labels(ALL),
          "The components, for columns not declared categorical or counts. Default: gaussian, or"
              + " multinomial for wide sparse counts.");

  private Families() {}

  /** The family that was given. Without one the table decides. */
  public static Optional<FamilyKind> given(Settings settings) {
    return settings.find(FAMILY).map(label -> Choice.named(ALL, label));
  }

  public static Family restore(List<StoredPrior> parts) {
    return ProductFamily.of(parts.stream().map(Families::restore).toList());
  }

  private static Family restore(StoredPrior part) {
    return ALL.stream()
        .filter(kind -> kind.tag().equals(part.family()))
        .findFirst()
        .orElseThrow(() -> new UnsupportedOperationException(part.family()))
        .restore(part);
  }
}
