package stickbreak.job.output.files;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running text as a formula. */
final class Formulas {
  private static final Pattern FORMULA = Pattern.compile("[\\x00-\\x20\\p{Z}]*+[=+\\-@＝＋－＠]");

  /** Signed numbers in any notation, and the dashes that stand for a missing one. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(?i)[\\s\\p{Z}]*+(-++|[-+](inf|infinity|nan|\\p{Sc}?[\\d.,'’\\p{Zs}]++(e[-+]?\\d++)?[%\\p{Sc}]?))"
              + "[\\s\\p{Z}]*+");

  private Formulas() {}

  /** Puts an apostrophe before what would be a formula. */
  static String defuse(String text) {
    return FORMULA.matcher(text).lookingAt() && !HARMLESS.matcher(text).matches()
        ? "'" + text
        : text;
  }
}
