package stickbreak.core.internal.runtime.settings;

import java.util.List;
import java.util.function.Predicate;

/** One of the values of a setting that chooses a kind of thing, such as a family or a sampler. */
public interface Choice {
  /** As the setting spells it. */
  String label();

  /** The settings that mean nothing to the choices that do not list them. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** Refuses settings that it cannot work with. */
  default void check(Settings settings) {}

  static List<String> labels(List<? extends Choice> all) {
    return all.stream().map(Choice::label).toList();
  }

  /** The labels of those that pass the test, as in "a, b or c". */
  static <C extends Choice> String list(List<C> all, Predicate<C> test) {
    return String.join(", ", labels(all.stream().filter(test).toList()))
        .replaceFirst(", ([^,]+)$", " or $1");
  }

  static <C extends Choice> C named(List<C> all, String label) {
    return all.stream().filter(each -> each.label().equals(label)).findFirst().orElseThrow();
  }

  static List<Setting<?>> settingsOf(List<? extends Choice> all) {
    return all.stream().flatMap(each -> each.settings().stream()).distinct().toList();
  }

  /** Refuses the other choices' own settings, and then what this one cannot work with. */
  default void checkAmong(List<? extends Choice> all, Setting<String> chooser, Settings settings) {
    for (Setting<?> setting : settingsOf(all)) {
      if (settings.departs(setting) && !settings().contains(setting)) {
        throw new SettingException(
            "%s does not go with %2$s %3$s: drop it, or give %2$s %4$s.",
            setting, chooser, label(), list(all, each -> each.settings().contains(setting)));
      }
    }
    check(settings);
  }
}
