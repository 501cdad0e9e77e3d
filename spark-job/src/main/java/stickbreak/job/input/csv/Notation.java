package stickbreak.job.input.csv;

/** How a column writes its values: with a decimal point, a decimal comma, or as true and false. */
enum Notation {
  POINT,
  COMMA,
  BOOLEAN;

  boolean accepts(CellKind kind) {
    return switch (kind) {
      case WHOLE, ZERO_PADDED, UNMARKED, POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS -> this != BOOLEAN;
      case POINT -> this == POINT;
      case COMMA -> this == COMMA;
      case BOOLEAN -> this == BOOLEAN;
      case FORMATTED, MISSING, TEXT -> false;
    };
  }

  /** As {@code --decimal} names it. */
  String mark() {
    return this == COMMA ? "comma" : "point";
  }
}
