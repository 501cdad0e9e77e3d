package stickbreak.job;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.settings.Setting;
import stickbreak.core.internal.settings.Settings;
import stickbreak.job.columns.Request;
import stickbreak.job.console.Words;
import stickbreak.job.csv.CsvOptions;
import stickbreak.job.table.Format;

/** The options of one run, checked as far as they can be without Spark. */
final class Options {
  private final Command command;

  /** By name, since commands word one flag differently. */
  private final Map<String, List<String>> values;

  private final Settings settings;
  private final CsvOptions csv;

  Options(Command command, Map<String, List<String>> values) {
    this.command = command;
    this.values = values;
    boolean table = find(Flag.TABLE) != null;
    command
        .required()
        .forEach(flag -> require(table && flag.equals(Flag.INPUT) ? Flag.TABLE : flag));
    for (Flag forFiles : List.of(Flag.INPUT, Flag.FORMAT)) {
      if (table && find(forFiles) != null) {
        throw new BadInputException("Give --table or %s, not both.".formatted(forFiles.flag()));
      }
    }
    Optional.ofNullable(find(Flag.FORMAT)).ifPresent(Format::named);
    csv =
        new CsvOptions(
            find(Flag.DELIMITER),
            find(Flag.ENCODING),
            find(Flag.DECIMAL),
            find(Flag.HEADER),
            find(Flag.SKIP_LINES),
            list(Flag.MISSING),
            find(Flag.SHEET),
            null);
    String format = find(Flag.OUTPUT_FORMAT);
    if (format != null && !List.of("csv", "parquet").contains(format)) {
      throw new BadInputException(
          "--output-format must be csv or parquet, not " + Words.quote(format) + ".");
    }
    Settings given = Settings.defaults();
    for (Setting<?> setting : command.settings()) {
      List<String> texts = list(Flag.of(setting));
      if (!texts.isEmpty()) {
        given = given.with(setting, typed(setting, String.join(",", texts)));
      }
    }
    command.check().accept(given);
    settings = given;
  }

  Command command() {
    return command;
  }

  Settings settings() {
    return settings;
  }

  CsvOptions csv() {
    return csv;
  }

  /** The choice of columns, for a command that gives them no roles. */
  Request columns() {
    return new Request(list(Flag.COLUMNS), list(Flag.EXCLUDE), List.of(), List.of(), null, false);
  }

  List<String> list(Flag flag) {
    return values.getOrDefault(flag.name(), List.of());
  }

  @Nullable String find(Flag flag) {
    return list(flag).isEmpty() ? null : list(flag).get(0);
  }

  String require(Flag flag) {
    String value = find(flag);
    if (value == null || value.isEmpty()) {
      throw new BadInputException(
          "%s needs %s. See stickbreak %s --help."
              .formatted(command.name(), flag.usage(), command.name()));
    }
    return value;
  }

  boolean isOn(Flag flag) {
    return Boolean.parseBoolean(find(flag));
  }

  /** Text that is not of the setting's type stays text, for the setting to refuse in its words. */
  private static Object typed(Setting<?> setting, String text) {
    try {
      if (setting.type() == Integer.class) {
        return new BigDecimal(text).intValueExact();
      }
      if (setting.type() == Long.class) {
        return new BigDecimal(text).longValueExact();
      }
      return setting.type() == Double.class ? new BigDecimal(text).doubleValue() : text;
    } catch (NumberFormatException | ArithmeticException e) {
      return text;
    }
  }
}
