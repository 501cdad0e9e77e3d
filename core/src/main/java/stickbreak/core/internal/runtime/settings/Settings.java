package stickbreak.core.internal.runtime.settings;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The settings of one fit: those given, and defaults for the rest. Immutable. Here stand the
 * settings that all kinds of model share.
 */
public final class Settings {
  public static final Setting<Long> SEED =
      new Setting<>(
          "seed",
          Long.class,
          1L,
          seed -> true,
          "a whole number",
          false,
          "Seed of all random numbers.");
  public static final Setting<Integer> PARTITIONS =
      Setting.count(
              "partitions",
              1,
              100_000,
              "Shards that the rows are dealt to. Default: by the table's size, never by the"
                  + " cores.")
          .common();
  public static final Setting<String> ENGINE =
      Setting.choice(
              "engine",
              List.of("auto", "driver", "spark"),
              "Where the sweeps run. auto keeps small tables on the driver.")
          .byDefault("auto");
  public static final Setting<Integer> ROUNDS =
      Setting.count(
          "rounds",
          1,
          100_000_000,
          "Rounds to keep. Default: until the diagnostics are met or a budget by size ends.");
  public static final Setting<Integer> BURN_IN =
      Setting.count(
          "burn-in", 0, 100_000_000, "Rounds to discard first. Default: by the table's size.");

  public static final Setting<Integer> CHAINS =
      Setting.count("chains", 1, 64, "Independent chains, which share each pass over the rows.")
          .byDefault(1);

  private final Map<String, Object> given;

  private Settings(Map<String, Object> given) {
    this.given = given;
  }

  public static Settings defaults() {
    return new Settings(Map.of());
  }

  /** These settings with one more given; a value that fails the setting's check is refused. */
  public Settings with(Setting<?> setting, Object value) {
    Map<String, Object> more = new HashMap<>(given);
    more.put(setting.name(), setting.checked(value));
    return new Settings(more);
  }

  /** The given value, else the default, else nothing. */
  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(given.getOrDefault(setting.name(), setting.fallback()))
        .map(setting.type()::cast);
  }

  /** The value of a setting that has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting).orElseThrow();
  }

  /** The value only if it was given, even as the default. */
  public <T> Optional<T> given(Setting<T> setting) {
    return Optional.ofNullable(given.get(setting.name())).map(setting.type()::cast);
  }

  /** Whether the setting has another value than its default. */
  public boolean departs(Setting<?> setting) {
    return !find(setting).equals(defaults().find(setting));
  }

  /** The values of those of the settings that have one, by name. */
  public Map<String, Object> valuesOf(List<Setting<?>> known) {
    Map<String, Object> values = new LinkedHashMap<>();
    known.forEach(setting -> find(setting).ifPresent(value -> values.put(setting.name(), value)));
    return values;
  }
}
