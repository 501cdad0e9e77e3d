package stickbreak.core.internal.mixture.summary;

import java.util.List;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Whether a result's description may show the values of single rows. */
public final class RowValues {
  public static final Setting<String> SETTING =
      Setting.choice(
              "row-values",
              List.of("show", "hide"),
              "hide leaves the values of single rows out of the report and the summary.")
          .byDefault("show");

  private RowValues() {}

  public static boolean areHidden(Settings settings) {
    return settings.departs(SETTING);
  }

  public static List<ClusterProfile> allowed(List<ClusterProfile> profiles, Settings settings) {
    return areHidden(settings)
        ? profiles.stream().map(ClusterProfile::withoutRowValues).toList()
        : profiles;
  }
}
