package stickbreak.job.cli;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.input.columns.ColumnRequest;
import stickbreak.job.input.csv.CsvOptions;
import stickbreak.job.input.formats.Format;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.Scoring;

/** The options of one run, checked as far as they can be without Spark. */
public final class Options {
  private final Command command;

  /** By name, since commands word one flag differently. */
  private final Map<String, List<String>> values;

  private final Settings settings;
  private final CsvOptions csv;
  private final Scoring scoring;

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
          "--output-format must be csv or parquet, not " + MessageText.quote(format) + ".");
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
    scoring = Scoring.of(list(Flag.ADD_COLUMNS), given);
  }

  public Command command() {
    return command;
  }

  public Settings settings() {
    return settings;
  }

  /** What a mixture is to say of each row. */
  public Scoring scoring() {
    return scoring;
  }

  public CsvOptions csv() {
    return csv;
  }

  /** The choice of columns, for a command that gives them no roles. */
  public ColumnRequest columns() {
    return new ColumnRequest(
        list(Flag.COLUMNS), list(Flag.EXCLUDE), List.of(), List.of(), null, false);
  }

  public List<String> list(Flag flag) {
    return values.getOrDefault(flag.name(), List.of());
  }

  public @Nullable String find(Flag flag) {
    return list(flag).isEmpty() ? null : list(flag).get(0);
  }

  public String require(Flag flag) {
    String value = find(flag);
    if (value == null || value.isEmpty()) {
      throw new BadInputException(
          "%s needs %s. See stickbreak %s --help."
              .formatted(command.name(), flag.usage(), command.name()));
    }
    return value;
  }

  public boolean isOn(Flag flag) {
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
