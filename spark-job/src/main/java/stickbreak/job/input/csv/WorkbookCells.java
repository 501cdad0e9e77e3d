package stickbreak.job.input.csv;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a workbook's cells as text. A formula gives the value that was saved with it. */
final class WorkbookCells {
  /** The day after 9999-12-31. */
  private static final int END_OF_DAYS = 2_958_466;

  private static final int SECONDS_IN_DAY = 86_400;
  private static final int MOST_PLAIN_ZEROS = 20;

  /** The built-in formats of East Asian dates, which a file does not spell out. */
  private static final Pattern EASTERN_DATE = Pattern.compile("2[7-9]|3[0-6]|5[0-8]");

  /** Quoted and escaped text, padding, colours and locales; but not elapsed time, as in [h]. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|am/pm");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /**
   * @param shown for the output
   * @param value the same, but a number has no decimal mark, so that no other file's can bear on it
   */
  record Written(String shown, String value) {
    Written(String text) {
      this(text, text);
    }
  }

  private enum Style {
    NUMBER,
    PADDED,
    PERCENT,
    DATE,
    TIME
  }

  private final Map<String, Style> styles = new HashMap<>();
  private long unsaved;

  /** How many formulas had no value. */
  long unsaved() {
    return unsaved;
  }

  Written write(@Nullable Cell cell) {
    if (cell == null) {
      return new Written("");
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number(cell, number);
    }
    // The library does not tell a saved empty text from no value, but the formula may.
    String formula = cell.getFormula();
    unsaved += cell.getValue() == null && formula != null && !formula.contains("\"\"") ? 1 : 0;
    String text = cell.getText();
    return new Written(
        text.contains("_x")
            ? ESCAPE
                .matcher(text)
                .replaceAll(
                    code ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(code.group(1), 16))))
            : text);
  }

  private Written number(Cell cell, BigDecimal stored) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    Style style =
        format.isEmpty() && EASTERN_DATE.matcher(String.valueOf(cell.getDataFormatId())).matches()
            ? Style.DATE
            : styles.computeIfAbsent(format, WorkbookCells::style);
    double days = stored.doubleValue();
    // Excel stores 17 digits, of which the last are noise; a long id has no noise.
    BigDecimal number =
        stored.scale() <= 0 || Double.isInfinite(days) ? stored : BigDecimal.valueOf(days);
    boolean inCalendar = days >= 0 && days < END_OF_DAYS;
    if (style == Style.DATE && inCalendar) {
      return new Written(date(cell.asDate()));
    }
    if (style == Style.TIME && inCalendar) {
      Duration time = Duration.ofSeconds(Math.round(days * SECONDS_IN_DAY));
      return new Written(
          String.format(
              Locale.ROOT,
              "%02d:%02d:%02d",
              time.toHours(),
              time.toMinutesPart(),
              time.toSecondsPart()));
    }
    Written plain =
        style == Style.PERCENT ? plain(number.scaleByPowerOfTen(2), "%") : plain(number, "");
    return style == Style.PADDED && plain.shown().matches("[0-9]+")
        ? new Written(
            "0".repeat(Math.max(0, format.length() - plain.shown().length())) + plain.shown())
        : plain;
  }

  private static Written plain(BigDecimal stored, String unit) {
    BigDecimal number = stored.stripTrailingZeros();
    String shown =
        Math.abs(number.scale()) > MOST_PLAIN_ZEROS ? number.toString() : number.toPlainString();
    return new Written(
        shown + unit,
        (shown.contains(".") ? number.unscaledValue() + "E" + -number.scale() : shown) + unit);
  }

  private static String date(LocalDateTime moment) {
    LocalTime time = moment.toLocalTime();
    return moment.toLocalDate()
        + (time.equals(LocalTime.MIDNIGHT)
            ? ""
            : " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time));
  }

  private static Style style(String format) {
    String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("%")) {
      return Style.PERCENT;
    }
    if (format.matches("00+")) {
      return Style.PADDED;
    }
    // Letters beside a number's digits are a unit, unless the digits are a second's fraction.
    if (codes.replaceAll("s\\]?\\.0+", "s").matches(".*[0#].*")) {
      return Style.NUMBER;
    }
    if (codes.matches(".*[yd].*")) {
      return Style.DATE;
    }
    return codes.matches(".*[hs].*") ? Style.TIME : codes.contains("m") ? Style.DATE : Style.NUMBER;
  }
}
