package stickbreak.job.csv;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a cell's text is. */
enum CellKind {
  /** Digits that fit a long. */
  WHOLE,
  DECIMAL,
  MISSING,
  /** Meant as a number, but not safe to read as one: 1,5 or $12 or 40% or Inf. */
  FORMATTED,
  TEXT;

  private static final int LONG_DIGITS = 18;
  private static final int LONGEST_FORMATTED = 40;

  static final List<String> MISSING_WORDS =
      List.of("", "na", "n/a", "#n/a", "nan", "null", "none", "\\n", "?", "-", ".");

  private static final Pattern FORMATTED_NUMBER =
      Pattern.compile(
          "(?iU)['=\"(\\s\\p{Cf}]*[-+−–]?(\\p{Sc}|[A-Z]{1,2}\\$|(usd|eur|gbp|chf)\\s)?\\s*[-−]?"
              + "((\\d{1,3}([,.'’_\\s]\\d{2,3})*[,.'’_\\s]\\d{3}|\\d+)([.,]\\d*)?|[.,]\\d+|inf|infinity)"
              + "(e[-+]?\\d+)?\\s*(%|\\p{Sc}|usd|eur|gbp|chf)?[-)\"\\s\\p{Cf}]*");

  static CellKind of(String cell) {
    String text = cell.trim();
    CellKind number = asNumber(text);
    if (number != TEXT) {
      return number;
    }
    if (text.length() > LONGEST_FORMATTED) {
      return TEXT;
    }
    if (MISSING_WORDS.contains(text.toLowerCase(Locale.ROOT))) {
      return MISSING;
    }
    return FORMATTED_NUMBER.matcher(text).matches() ? FORMATTED : TEXT;
  }

  boolean isNumber() {
    return this == WHOLE || this == DECIMAL;
  }

  /** Stricter than Double.parseDouble, which reads 1d and 2f, and quicker than a pattern. */
  private static CellKind asNumber(String text) {
    int start = skipSign(text, 0);
    int at = skipDigits(text, start);
    int digits = at - start;
    if (at == text.length() && digits > 0 && digits <= LONG_DIGITS) {
      return WHOLE;
    }
    boolean mayOverflow = digits > LONG_DIGITS;
    if (at < text.length() && text.charAt(at) == '.') {
      int end = skipDigits(text, at + 1);
      digits += end - at - 1;
      at = end;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = skipSign(text, at + 1);
      at = skipDigits(text, exponent);
      if (at == exponent) {
        return TEXT;
      }
      mayOverflow |= at - exponent > 2;
    }
    if (digits == 0 || at < text.length()) {
      return TEXT;
    }
    return mayOverflow && Double.isInfinite(Double.parseDouble(text)) ? FORMATTED : DECIMAL;
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
