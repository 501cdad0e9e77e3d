package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;

/** An output that the job adds only when it is asked to. */
public enum AddedColumn {
  OUTLIER,
  REASON,
  PROBABILITIES,
  NAME,
  MAP;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * From texts that each hold some labels, joined by commas. They keep the order of their
   * constants.
   */
  public static List<AddedColumn> named(List<String> texts) {
    List<String> known = Stream.of(values()).map(AddedColumn::label).toList();
    List<String> labels = texts.stream().flatMap(text -> Setting.split(text).stream()).toList();
    for (String label : labels) {
      if (!known.contains(label)) {
        throw new SettingException(
            "{add-columns} must be some of %s, not '%s'.", String.join(", ", known), label);
      }
    }
    return Stream.of(values()).filter(each -> labels.contains(each.label())).toList();
  }
}
