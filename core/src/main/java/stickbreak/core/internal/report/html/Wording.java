package stickbreak.core.internal.report.html;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers and names as the page shows them, whatever the locale. */
public final class Wording {
  private static final int LONGEST_NAME = 40;
  private static final int LONGEST_PASSAGE = 240;
  private static final int MOST_DECIMALS = 8;

  /** Controls, and the marks that would turn the text after them around. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

  private Wording() {}

  public static String whole(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String range(long least, long most) {
    return least == most ? whole(least) : whole(least) + " to " + whole(most);
  }

  /** Never rounds some to none, or most to all. */
  public static String percent(double share) {
    if (share > 0 && share < 0.001) {
      return "<0.1%";
    }
    if (share > 0.995 && share < 1 - 1e-9) {
      return ">99%";
    }
    return fixed(100 * share, share > 0 && share < 0.0995 ? 1 : 0) + "%";
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value)
        .replaceFirst("^-(?=[0.]+$)", "")
        .replace('-', '−');
  }

  /** With the digits that it takes to show a difference of {@code step}. */
  public static String number(double value, double step) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : "–";
    }
    int last = (int) Math.floor(Math.log10(step > 0 ? step : Math.abs(value) / 1000) + 1e-9);
    if (Math.abs(value) < 1e12 && -last <= MOST_DECIMALS) {
      return fixed(value, Math.max(0, -last));
    }
    int digits = (int) Math.floor(Math.log10(Math.abs(value))) - last;
    return String.format(Locale.ROOT, "%." + Math.max(0, Math.min(12, digits)) + "e", value)
        .replace('-', '−');
  }

  public static String pixels(double value) {
    long tenths = Math.round(10 * value);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  /** A user's text on one short line. Long names often differ only at their ends, which stay. */
  public static String name(String text) {
    int[] letters = UNPRINTABLE.matcher(text).replaceAll(" ").codePoints().toArray();
    int half = LONGEST_NAME / 2;
    return letters.length <= LONGEST_NAME
        ? new String(letters, 0, letters.length)
        : new String(letters, 0, half)
            + "…"
            + new String(letters, letters.length - half + 1, half - 1);
  }

  /** A user's text, up to a few lines of it. */
  public static String passage(String text) {
    int[] letters =
        UNPRINTABLE.matcher(text).replaceAll(" ").codePoints().limit(LONGEST_PASSAGE + 1).toArray();
    return new String(letters, 0, Math.min(letters.length, LONGEST_PASSAGE))
        + (letters.length > LONGEST_PASSAGE ? "…" : "");
  }

  /** One cell's number, to four digits and with no zeros after the last. */
  public static String value(double value) {
    String text = number(value, 0);
    return text.contains(".") && !text.contains("e") ? text.replaceFirst("\\.?0+$", "") : text;
  }

  public static String capitalised(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }

  /** As in "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
