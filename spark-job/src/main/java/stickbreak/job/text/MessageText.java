package stickbreak.job.text;

import java.util.List;
import java.util.Locale;

/** Puts users' text, which may be long or hold control characters, into one-line messages. */
public final class MessageText {
  private static final int LONGEST_QUOTE = 60;
  private static final int USUAL_ITEMS = 6;

  private MessageText() {}

  public static String quote(String text) {
    return "'" + shorten(text, LONGEST_QUOTE) + "'";
  }

  public static String shorten(String text, int length) {
    return oneLine(text.length() <= length ? text : text.substring(0, length - 3) + "...");
  }

  public static String oneLine(String text) {
    return text.replaceAll("\\R+|\\t", " ").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  public static String firstLine(Throwable error) {
    String message = error.getMessage() == null ? error.toString() : error.getMessage();
    return message.strip().lines().findFirst().orElse("");
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String list(List<String> items) {
    return list(items, USUAL_ITEMS);
  }

  public static String list(List<String> items, int most) {
    String shown = oneLine(String.join(", ", items.subList(0, Math.min(most, items.size()))));
    return items.size() <= most ? shown : shown + " and " + (items.size() - most) + " more";
  }

  public static String duration(double seconds) {
    long whole = Math.max(1, Math.round(seconds));
    if (whole < 100) {
      return whole + " s";
    }
    long minutes = Math.round(seconds / 60);
    return minutes < 100 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
