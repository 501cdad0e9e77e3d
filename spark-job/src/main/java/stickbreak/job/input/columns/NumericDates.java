package stickbreak.job.input.columns;

import java.util.regex.Pattern;

/**
 * Tells dates kept as numbers from amounts. Digits that keep spelling days are enough; a range that
 * an amount may have too needs a name that speaks of time.
 */
final class NumericDates {
  static final String REASON = "looks like a date";

  /** One in eight amounts of the right size spells a month, and fewer a day or a full hour. */
  private static final int FEW_VALUES = 6;

  /** So many amounts seldom all lie within the years' narrow range. */
  private static final int MANY_VALUES = 20;

  private static final String DAY_WORDS =
      "\\p{L}*datum|(birth|start|end|order|ship|due|hire)?date|dt|dob|birthday|datetime|timestamp"
          + "|fecha|dato|joined|created|updated|modified|registered|signup|born|hired|expires|expiry";
  private static final Pattern DAY_NAME =
      Pattern.compile("(.* )?(" + DAY_WORDS + ")( .*)?|.*ed (at|on)|day");
  private static final Pattern TIME_NAME =
      Pattern.compile(
          "(.* )?(\\p{L}*(time|zeit)|ts|t|epoch|unix|utc|when|at|since|until|seen|login|start|end"
              + "|day|month|period|yyyymm\\p{L}*)( .*)?");

  /** These beat the others, as in "amount updated" and "sales to date". */
  private static final Pattern AMOUNT_NAME =
      Pattern.compile(
          "(.* )?(amount|balance|bytes|cap|cost|count|days|duration|elapsed|gdp|income|pay|population|price|revenue|salary|sales|size|spend|sum|to"
              + " date|total|value|volume|wage|usd|eur)");

  private NumericDates() {}

  static boolean isDate(String name, DateFacts values) {
    String words = Identifiers.words(name);
    boolean amount = AMOUNT_NAME.matcher(words).matches();
    boolean ofDay = !amount && DAY_NAME.matcher(words).matches();
    boolean ofTime = ofDay || (!amount && TIME_NAME.matcher(words).matches());
    boolean spelled = values.days || values.months || (values.epoch && values.fullHours);
    return values.count > 0
        && ((spelled && !amount && values.count >= FEW_VALUES)
            || (ofTime && (spelled || values.epoch))
            || (ofDay && values.serials));
  }

  /** Whether a column that is kept has the range of epoch times, and no name to tell by. */
  static boolean isInDoubt(String name, DateFacts values) {
    return values.epoch
        && values.count >= MANY_VALUES
        && !AMOUNT_NAME.matcher(Identifiers.words(name)).matches();
  }
}
