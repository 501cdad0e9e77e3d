package stickbreak.core.internal.runtime.settings;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a fit.
 *
 * @param name as a flag spells it, without the dashes in front
 * @param type Integer, Long, Double or String
 * @param fallback the default; null where the fit decides
 * @param requirement what {@code check} asks for, in words that follow "must be"
 * @param expert whether short help leaves it out
 */
public record Setting<T>(
    String name,
    Class<T> type,
    @Nullable T fallback,
    Predicate<T> check,
    String requirement,
    boolean expert,
    String help) {

  public static Setting<String> choice(String name, List<String> values, String help) {
    return new Setting<>(
        name,
        String.class,
        null,
        values::contains,
        "one of " + String.join(", ", values),
        true,
        help);
  }

  /** Some of the values, with commas between them. */
  public static Setting<String> names(String name, List<String> values, String help) {
    return new Setting<>(
        name,
        String.class,
        null,
        text -> values.containsAll(split(text)),
        "one or more of " + String.join(", ", values) + ", joined by commas",
        true,
        help);
  }

  public static List<String> split(String names) {
    return Arrays.stream(names.split(",", -1)).map(String::strip).toList();
  }

  public static Setting<Integer> count(String name, int least, int most, String help) {
    return new Setting<>(
        name,
        Integer.class,
        null,
        value -> value >= least && value <= most,
        "a whole number from " + least + " to " + most,
        true,
        help);
  }

  public static Setting<Double> number(
      String name, Predicate<Double> check, String words, String help) {
    return new Setting<>(name, Double.class, null, check.and(Double::isFinite), words, true, help);
  }

  public static Setting<Double> positive(String name, String help) {
    return number(name, value -> value > 0, "a number above 0", help);
  }

  public Setting<T> byDefault(T value) {
    return new Setting<>(name, type, value, check, requirement, expert, help);
  }

  public Setting<T> common() {
    return new Setting<>(name, type, fallback, check, requirement, false, help);
  }

  public String flag() {
    return "--" + name;
  }

  /** The value, if it has this setting's type and passes its check. */
  public T checked(Object value) {
    if (!type.isInstance(value) || !check.test(type.cast(value))) {
      throw new SettingException("%s must be %s, not '%s'.", this, requirement, value);
    }
    return type.cast(value);
  }
}
