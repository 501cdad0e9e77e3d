package stickbreak.core.internal.mixture.start;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.encoding.ColumnLayout;
import stickbreak.core.internal.encoding.ColumnScan;
import stickbreak.core.internal.encoding.EncodingSettings;
import stickbreak.core.internal.encoding.NeighbourMap;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.encoding.Transform;
import stickbreak.core.internal.inference.variational.Background;
import stickbreak.core.internal.inference.variational.Sketch;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.FamilyKind;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.grouping.LinkedRows;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * All that the driver knows of the rows before any pass over the shards.
 *
 * @param family of the columns that have no role
 * @param sketch places the rows for k-means
 * @param columns the same table in its own columns, if this is its embedding
 * @param searched the first search, if it has run already
 */
public record Prepared(
    FamilyKind family,
    Preparation table,
    Background background,
    Priors priors,
    Sketch sketch,
    @Nullable Prepared columns,
    @Nullable FirstSearch searched) {
  private static final int PROBE_ROWS = 2_000;

  public static Prepared of(Table table, Settings settings) {
    Optional<FamilyKind> given = Families.given(settings);
    ColumnScan scan = ColumnLayout.scan(table, given.orElse(Families.MULTINOMIAL));
    FamilyKind family =
        given.orElse(
            scan.looksLikeWordCounts(table.columnNames().size())
                    && !EncodingSettings.describeMeasurements(settings)
                ? Families.MULTINOMIAL
                : Families.GAUSSIAN);
    Preparation preparation =
        Preparation.of(
            table,
            scan,
            family,
            takesFactors(family, settings)
                ? settings
                : settings.with(EncodingSettings.FACTORS, false),
            width -> settings.find(Settings.PARTITIONS).orElse(Sizing.shards(table.rows(), width)));
    if (!family.isConjugate() && preparation.sample().isWeighted()) {
      throw new SettingException(
          "{family} %s takes no unequal weights: drop {weight}, or choose another family.",
          family.label());
    }
    return of(family, preparation, settings, null);
  }

  private static boolean takesFactors(FamilyKind family, Settings settings) {
    return family.equals(Families.GAUSSIAN)
        && !settings.departs(Grouping.TREE)
        && !Representation.given(settings).equals(Optional.of(Representation.NEIGHBOURS));
  }

  private static Prepared of(
      FamilyKind family, Preparation preparation, Settings settings, @Nullable Prepared columns) {
    double[] spreads = preparation.spreads();
    Priors priors = family.priors(preparation, spreads, settings);
    if (priors.kind() instanceof ProductFamily && settings.get(Grouping.TREE).equals("fold")) {
      throw new SettingException(
          "{tree} fold needs the gaussian, student-t or location family, with no categorical or"
              + " count columns: drop it.");
    }
    return new Prepared(
        family,
        preparation,
        Background.over(priors.kind(), spreads),
        priors,
        Sketch.of(
            priors.kind(),
            preparation.sample(),
            Keys.of(settings.get(Settings.SEED), Keys.Purpose.PROJECTION)),
        columns,
        null);
  }

  Prepared embedded(Table input, Settings settings) {
    return of(family, table.embedded(input, settings.get(Settings.SEED)), settings, this);
  }

  Prepared after(FirstSearch search) {
    return new Prepared(family, table, background, priors, sketch, columns, search);
  }

  /** Encoded, in random order. */
  public Rows sample() {
    return table.sample();
  }

  /** Those of the sample, or an embedding's landmarks. */
  public LinkedRows linkedRows() {
    List<Transform> transforms = table.encoding().transforms();
    return transforms.get(transforms.size() - 1) instanceof NeighbourMap map
        ? new LinkedRows(Rows.of(map.places()).numbered(), sketch, map.landmarks())
        : new LinkedRows(sample(), sketch, null);
  }

  /** The rows on which partitions are compared. */
  public Rows probe() {
    return sample().first(PROBE_ROWS);
  }
}
