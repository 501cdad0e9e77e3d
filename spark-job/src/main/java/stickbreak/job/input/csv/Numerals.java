package stickbreak.job.input.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as they are written around the world. All text here is trimmed. */
final class Numerals {
  private static final int LONG_DIGITS = 18;
  private static final int LONGEST_FORMATTED = 40;
  private static final char TYPESET_MINUS = '−';

  /** In threes, or in twos and a three as in India. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+−]?[1-9]\\d{0,2}(?<group>[,.'’\\p{Zs}])(?:(?:\\d{3}\\k<group>)*|(?<=,)(?:\\d\\d,)+)"
              + "\\d{3}(?:(?!\\k<group>)(?<mark>[.,])\\d*)?");

  private static final Pattern FORMATTED =
      Pattern.compile(
          "(?iU)['=\"(\\s\\p{Cf}]*[-+−–]?(\\p{Sc}|[A-Z]{1,2}\\$|(usd|eur|gbp|chf)\\s)?\\s*[-−]?"
              + "((\\d{1,3}([,.'’_\\s]\\d{2,3})*[,.'’_\\s]\\d{3}|\\d+)([.,]\\d*)?|[.,]\\d+|inf|infinity)"
              + "(e[-+]?\\d+)?\\s*(%|\\p{Sc}|usd|eur|gbp|chf)?[-)\"\\s\\p{Cf}]*");

  private Numerals() {}

  /** One of {@link CellKind#NUMERALS}, or else {@link CellKind#TEXT}. */
  static CellKind kind(String text) {
    CellKind plain = ungrouped(text);
    if (plain != CellKind.TEXT || text.length() > LONGEST_FORMATTED) {
      return plain;
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()) {
      String group = grouped.group("group");
      String mark = grouped.group("mark");
      if (group.equals(",") || ".".equals(mark)) {
        return CellKind.POINT;
      }
      return group.equals(".") || mark != null ? CellKind.COMMA : CellKind.UNMARKED;
    }
    return FORMATTED.matcher(text).matches() ? CellKind.FORMATTED : CellKind.TEXT;
  }

  /** The value of a numeral that is valid with this decimal mark. */
  static double value(String text, char mark) {
    char[] plain = new char[text.length()];
    int length = 0;
    for (int at = 0; at < plain.length; at++) {
      char next = text.charAt(at);
      if (isDigit(next) || next == 'e' || next == 'E') {
        plain[length++] = next;
      } else if (next == mark) {
        plain[length++] = '.';
      } else if (next == '-' || next == TYPESET_MINUS) {
        plain[length++] = '-';
      }
    }
    return NumberInput.parseDouble(plain, 0, length, true);
  }

  /** Stricter than Double.parseDouble, which reads 1d and 2f, and quicker than a pattern. */
  private static CellKind ungrouped(String text) {
    int start = skipSign(text, 0);
    int at = skipDigits(text, start);
    int whole = at - start;
    boolean zeroFirst = whole > 0 && text.charAt(start) == '0';
    if (at == text.length() && whole > 0 && whole <= LONG_DIGITS) {
      if (text.charAt(0) == TYPESET_MINUS) {
        return CellKind.UNMARKED;
      }
      return zeroFirst && whole > 1 ? CellKind.ZERO_PADDED : CellKind.WHOLE;
    }
    boolean comma = text.startsWith(",", at);
    boolean marked = comma || text.startsWith(".", at);
    int decimals = marked ? skipDigits(text, at + 1) - at - 1 : 0;
    at += marked ? decimals + 1 : 0;
    if (at == text.length() && decimals == 3 && whole >= 1 && whole <= 3 && !zeroFirst) {
      return comma ? CellKind.COMMA_OR_THOUSANDS : CellKind.POINT_OR_THOUSANDS;
    }
    boolean mayOverflow = whole > LONG_DIGITS;
    if (text.startsWith("e", at) || text.startsWith("E", at)) {
      int exponent = skipSign(text, at + 1);
      at = skipDigits(text, exponent);
      if (at == exponent) {
        return CellKind.TEXT;
      }
      mayOverflow |= at - exponent > 2;
    }
    if (whole + decimals == 0 || at < text.length()) {
      return CellKind.TEXT;
    }
    if (mayOverflow && Double.isInfinite(value(text, comma ? ',' : '.'))) {
      return CellKind.FORMATTED;
    }
    return comma ? CellKind.COMMA : marked ? CellKind.POINT : CellKind.UNMARKED;
  }

  private static int skipSign(String text, int at) {
    char next = at < text.length() ? text.charAt(at) : ' ';
    return next == '-' || next == '+' || next == TYPESET_MINUS ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char next) {
    return next >= '0' && next <= '9';
  }
}
