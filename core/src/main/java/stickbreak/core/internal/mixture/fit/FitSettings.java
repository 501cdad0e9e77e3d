package stickbreak.core.internal.mixture.fit;

import java.util.List;
import java.util.stream.Stream;
import stickbreak.core.internal.encoding.EncodingSettings;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.RowValues;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** All settings of a mixture's fit. */
public final class FitSettings {
  /** In the order of the help. */
  public static final List<Setting<?>> ALL =
      Stream.of(
              List.<Setting<?>>of(
                  Detail.CLUSTERS,
                  Detail.MIN_CLUSTERS,
                  Detail.MAX_CLUSTERS,
                  Detail.MIN_CLUSTER_SIZE,
                  Outliers.LEVEL,
                  RowValues.SETTING,
                  Settings.SEED,
                  Settings.PARTITIONS,
                  Representation.SETTING,
                  Grouping.TREE,
                  Settings.ENGINE),
              EncodingSettings.ALL,
              List.<Setting<?>>of(
                  Samplers.SAMPLER,
                  ChainInitialisation.INIT,
                  Settings.CHAINS,
                  Settings.ROUNDS,
                  Settings.BURN_IN),
              Choice.settingsOf(Samplers.ALL),
              List.<Setting<?>>of(
                  PriorKind.PRIOR, PriorKind.ALPHA, PriorKind.DISCOUNT, Families.FAMILY),
              Choice.settingsOf(Families.ALL))
          .flatMap(List::stream)
          .toList();

  /** Those that say something of the columns, or of a chain over them. */
  private static final List<Setting<?>> OF_COLUMNS =
      List.of(
          Families.FAMILY,
          Grouping.TREE,
          Samplers.SAMPLER,
          ChainInitialisation.INIT,
          PriorKind.PRIOR,
          PriorKind.ALPHA,
          PriorKind.DISCOUNT);

  private FitSettings() {}

  /** Whether the user has chosen a model of the input's own columns. */
  static boolean describeColumns(Settings settings) {
    return OF_COLUMNS.stream().anyMatch(settings::departs);
  }

  /** Refuses settings that cannot work together. Cheap, so call it before reading any data. */
  public static void validate(Settings settings) {
    Families.given(settings)
        .orElse(Families.GAUSSIAN)
        .checkAmong(Families.ALL, Families.FAMILY, settings);
    EncodingSettings.check(settings, Families.given(settings).orElse(Families.GAUSSIAN));
    Samplers.check(settings);
    Detail.check(settings);
    Representation.check(settings);
    PriorKind.of(settings).checkAmong(List.of(PriorKind.values()), PriorKind.PRIOR, settings);
  }
}
