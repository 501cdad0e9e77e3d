package stickbreak.core.internal.mixture.describe;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as text and as seconds since 1970. A time with no zone is taken to be in UTC. */
public final class DateText {
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?<year>\\d{4})(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)"
              + "|(?<firstDay>\\d\\d?)\\.(?<midMonth>\\d\\d?)\\.(?<lastYear>\\d{4}))"
              + "(?:[T ](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>[0-5]\\d(?:\\.\\d{1,9})?))?"
              + " ?(?:Z|UTC|(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?)?");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  public static final int DAY = 86_400;

  /** About 30,000 years. */
  private static final double FURTHEST = 1e12;

  private DateText() {}

  /**
   * NaN unless it is a date that can be read in only one way: with the year first, or as
   * 31.12.2024.
   */
  public static double seconds(String text) {
    Matcher date = DATE.matcher(text.strip());
    if (!date.matches()) {
      return Double.NaN;
    }
    try {
      LocalDate day =
          date.group("year") == null
              ? LocalDate.of(
                  whole(date, "lastYear"), whole(date, "midMonth"), whole(date, "firstDay"))
              : LocalDate.of(whole(date, "year"), whole(date, "month"), whole(date, "day"));
      ZoneOffset offset = ZoneOffset.of(Objects.requireNonNullElse(date.group("offset"), "Z"));
      return (double)
              day.toEpochSecond(LocalTime.of(whole(date, "hour"), whole(date, "minute")), offset)
          + Double.parseDouble(Objects.requireNonNullElse(date.group("second"), "0"));
    } catch (DateTimeException impossible) {
      return Double.NaN;
    }
  }

  private static int whole(Matcher date, String group) {
    return Integer.parseInt(Objects.requireNonNullElse(date.group(group), "0"));
  }

  /** To the second, and with no time at midnight. */
  public static String of(double seconds) {
    if (!(Math.abs(seconds) < FURTHEST)) {
      return Double.isNaN(seconds) ? "-" : Double.toString(seconds);
    }
    String text =
        TIME.format(
            LocalDateTime.ofInstant(Instant.ofEpochSecond(Math.round(seconds)), ZoneOffset.UTC));
    return text.replace(" 00:00:00", "");
  }

  /** With the time only if values that spread so far need it. */
  public static String of(double seconds, double spread) {
    return of(spread > 0 && spread < DAY
            ? Math.rint(seconds / 60) * 60
            : Math.floor(seconds / DAY) * DAY)
        .replaceFirst("(\\d\\d:\\d\\d):00$", "$1");
  }
}
