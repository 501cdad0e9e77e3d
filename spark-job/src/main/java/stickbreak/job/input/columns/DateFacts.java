package stickbreak.job.input.columns;

import java.io.Serializable;
import java.time.Month;
import java.time.Year;

/**
 * Which ways of keeping a date as a number all of a column's values fit. Zero and 99991231 stand
 * for no date, and are passed over.
 */
final class DateFacts implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2100;
  private static final double END_OF_TIME = 99_991_231;

  /** 1990 and 2040. Earlier times have as few digits as everyday amounts. */
  private static final double FIRST_SECOND = 631_152_000;

  private static final double LAST_SECOND = 2_208_988_800.0;

  /** 1920 and 2060, in a spreadsheet's days since 1900. */
  private static final double FIRST_SERIAL = 7_306;

  private static final double LAST_SERIAL = 58_441;
  private static final int SECONDS_IN_HOUR = 3_600;

  long count;

  /** As in 20240817, 17082024 or 08172024, or the first with a time after it. */
  boolean days = true;

  /** As in 202408. */
  boolean months = true;

  /** Seconds since 1970, or thousandths, millionths or billionths of them. */
  boolean epoch = true;

  /** Whether the epoch times all fall on a full hour, as midnights do. */
  boolean fullHours = true;

  boolean serials = true;

  void add(double value) {
    if (value == 0 || value == END_OF_TIME) {
      return;
    }
    count++;
    boolean whole = value == Math.rint(value);
    days = days && whole && isDay((long) value);
    months = months && whole && isDay((long) value / 100, (long) value % 100, 1);
    serials &= value >= FIRST_SERIAL && value <= LAST_SERIAL;
    if (epoch) {
      double seconds = value;
      for (int finer = 0; finer < 3 && seconds > LAST_SECOND; finer++) {
        seconds /= 1000;
      }
      epoch = seconds >= FIRST_SECOND && seconds <= LAST_SECOND;
      fullHours &= seconds % SECONDS_IN_HOUR == 0;
    }
  }

  void append(DateFacts other) {
    count += other.count;
    days &= other.days;
    months &= other.months;
    epoch &= other.epoch;
    fullHours &= other.fullHours;
    serials &= other.serials;
  }

  private static boolean isDay(long digits) {
    long date = digits;
    for (int pair = 0; pair < 3 && date > END_OF_TIME && date % 100 < 60; pair++) {
      date /= 100;
    }
    long front = digits / 1_000_000;
    long middle = digits / 10_000 % 100;
    return isDay(date / 10_000, date / 100 % 100, date % 100)
        || isDay(digits % 10_000, middle, front)
        || isDay(digits % 10_000, front, middle);
  }

  private static boolean isDay(long year, long month, long day) {
    return year >= FIRST_YEAR
        && year <= LAST_YEAR
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= Month.of((int) month).length(Year.isLeap(year));
  }
}
