package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.csv.ParsedCell.Dress;

/** What single cells mean, given the spellings of a missing value. */
final class Cells implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Set<String> MISSING =
      Set.of(
          "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "-nan", "nat", "null", "(null)",
          "#null!", "\\n", "?", "-", "--", "–", "—", ".", "..");

  /** Missing among numbers, but a fair category among words. */
  private static final Set<String> MISSING_NUMBER = Set.of("none", "nil", "missing");

  private final Set<String> givenWords = new HashSet<>();
  private final Set<Double> givenNumbers = new HashSet<>();

  /** {@code missing} adds to the usual spellings. A number there also stands for -999.0 or so. */
  Cells(List<String> missing) {
    for (String spelling : missing) {
      String text = trim(spelling);
      givenWords.add(text.toLowerCase(Locale.ROOT));
      Double value = text.isEmpty() ? null : plainValue(text, Numerals.kind(text));
      if (value != null) {
        givenNumbers.add(value);
      }
    }
  }

  CellKind kind(String cell) {
    return parse(cell).kind();
  }

  ParsedCell[] parse(List<String> cells) {
    ParsedCell[] parsed = new ParsedCell[cells.size()];
    Arrays.setAll(parsed, at -> parse(cells.get(at)));
    return parsed;
  }

  ParsedCell parse(String cell) {
    String text = trim(cell);
    CellKind kind = text.isEmpty() ? CellKind.MISSING : Numerals.kind(text);
    if (isGiven(text, kind)) {
      return new ParsedCell(CellKind.MISSING, text);
    }
    if (kind != CellKind.TEXT && kind != CellKind.FORMATTED) {
      return new ParsedCell(kind, text);
    }
    String word = text.toLowerCase(Locale.ROOT);
    if (MISSING.contains(word) || MISSING_NUMBER.contains(word)) {
      return new ParsedCell(CellKind.MISSING, text);
    }
    if (word.equals("true") || word.equals("false")) {
      return new ParsedCell(CellKind.BOOLEAN, text);
    }
    ParsedCell quantity =
        Quantities.parse(text, kind == CellKind.TEXT ? Dress.LETTERS : Dress.SIGNS);
    if (quantity == null) {
      return new ParsedCell(kind, text);
    }
    return isGiven(quantity.text(), quantity.kind())
        ? new ParsedCell(CellKind.MISSING, text)
        : quantity;
  }

  /** In whatever unit. Null if the cell is missing, or is not written in that notation. */
  @Nullable Double number(String cell, Notation notation) {
    ParsedCell parsed = parse(cell);
    return notation.accepts(parsed.kind()) ? parsed.value(notation) : null;
  }

  /** Null if the cell is missing. */
  @Nullable String text(String cell) {
    String text = trim(cell);
    boolean missing =
        text.isEmpty()
            || MISSING.contains(text.toLowerCase(Locale.ROOT))
            || (!givenWords.isEmpty() && isGiven(text, Numerals.kind(text)));
    return missing ? null : text;
  }

  static boolean isBlank(String cell) {
    return trim(cell).isEmpty();
  }

  /** Unlike String.strip, also takes off no-break and zero-width spaces. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private boolean isGiven(String text, CellKind kind) {
    return !givenWords.isEmpty()
        && (givenWords.contains(text.toLowerCase(Locale.ROOT))
            || givenNumbers.contains(plainValue(text, kind)));
  }

  private static @Nullable Double plainValue(String text, CellKind kind) {
    return switch (kind) {
      case WHOLE, ZERO_PADDED, UNMARKED, POINT, POINT_OR_THOUSANDS -> Numerals.value(text, '.');
      case COMMA, COMMA_OR_THOUSANDS -> Numerals.value(text, ',');
      default -> null;
    };
  }

  private static boolean isPadding(char next) {
    return next <= ' '
        || (next > '~' && (Character.isSpaceChar(next) || next == 0x200B || next == 0xFEFF));
  }
}
