package stickbreak.job.input.csv;

/**
 * What a cell says.
 *
 * @param text trimmed; of a number, the bare numeral with its sign
 * @param unit empty if there is none
 */
record ParsedCell(CellKind kind, String text, String unit, Dress dress) {
  /** What stands around a numeral. */
  enum Dress {
    NONE,
    /** Signs that only a number has: $12, 40%, (2.94). */
    SIGNS,
    /** Letters or full-width digits, which text may have too: 557.6 kg. */
    LETTERS
  }

  ParsedCell(CellKind kind, String text) {
    this(kind, text, "", Dress.NONE);
  }

  /** Whether it has a value with one decimal mark or the other. */
  boolean isNumber() {
    return Notation.POINT.accepts(kind) || Notation.COMMA.accepts(kind);
  }

  /** The notation must accept its kind. */
  double value(Notation notation) {
    return switch (notation) {
      case POINT -> Numerals.value(text, '.');
      case COMMA -> Numerals.value(text, ',');
      case BOOLEAN -> text.equalsIgnoreCase("true") ? 1 : 0;
    };
  }

  /** Whether it is a number in another unit. A bare zero is the same in all. */
  boolean strays(String from) {
    return isNumber() && !unit.equals(from) && !isBareZero();
  }

  boolean isBareZero() {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) >= '1' && text.charAt(at) <= '9') {
        return false;
      }
    }
    return unit.isEmpty();
  }
}
