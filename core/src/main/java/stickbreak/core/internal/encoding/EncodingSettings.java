package stickbreak.core.internal.encoding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** What the user may say of how measured columns are read. */
public final class EncodingSettings {
  private static final Pattern PERIOD =
      Pattern.compile("(.+?)\\s*=\\s*(\\d{1,15}(?:\\.\\d{1,20})?)");

  public static final Setting<String> TRANSFORM =
      Setting.choice(
              "transform",
              List.of("auto", "none"),
              "auto warps skewed columns, keeps common zeros from taking over, and reads dummy columns as one factor. none only scales the columns.")
          .byDefault("auto");

  public static final Setting<String> CYCLIC =
      new Setting<>(
          "cyclic",
          String.class,
          null,
          text -> Setting.split(text).stream().allMatch(EncodingSettings::isPeriod),
          "columns with their periods, such as hour=24,month=12",
          true,
          "Columns whose values go round, so that the end of a period lies next to its start.");

  public static final Setting<String> METRIC =
      Setting.choice(
              "metric",
              List.of("euclidean", "cosine"),
              "How rows are compared. cosine looks only at their directions, and not at their lengths.")
          .byDefault("euclidean");

  /** No flag: it is off for what cannot take a category. */
  public static final Setting<Boolean> FACTORS =
      new Setting<>("factors", Boolean.class, true, any -> true, "true or false", true, "");

  public static final List<Setting<?>> ALL = List.of(TRANSFORM, CYCLIC, METRIC);

  private EncodingSettings() {}

  /** Refuses what cannot go together. */
  public static void check(Settings settings, ColumnPolicy family) {
    if (isCosine(settings) && settings.departs(CYCLIC)) {
      throw new SettingException(
          "{metric} cosine reads all measurements as one vector, so it does not go with {cyclic}: drop one.");
    }
    if ((isCosine(settings) || settings.departs(CYCLIC))
        && (family.role() != ColumnPolicy.Role.MEASUREMENT
            || family.knownScale(settings).isPresent())) {
      throw new SettingException(
          "%s needs measurements on a scale of their own, which {family} %s does not have: drop one.",
          isCosine(settings) ? METRIC : CYCLIC, family.label());
    }
  }

  /** Whether the user has said that the columns are measurements. */
  public static boolean describeMeasurements(Settings settings) {
    return isCosine(settings) || settings.departs(CYCLIC);
  }

  private static boolean isPeriod(String text) {
    Matcher parts = PERIOD.matcher(text);
    return parts.matches() && Double.parseDouble(parts.group(2)) > 0;
  }

  static boolean transforms(Settings settings) {
    return settings.get(TRANSFORM).equals("auto");
  }

  static boolean isCosine(Settings settings) {
    return settings.get(METRIC).equals("cosine");
  }

  /** By the name of the column. */
  static Map<String, Double> periods(Settings settings) {
    Map<String, Double> periods = new LinkedHashMap<>();
    settings.find(CYCLIC).map(Setting::split).orElse(List.of()).stream()
        .map(PERIOD::matcher)
        .filter(Matcher::matches)
        .forEach(parts -> periods.put(parts.group(1), Double.parseDouble(parts.group(2))));
    return periods;
  }
}
