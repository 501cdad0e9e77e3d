package stickbreak.job.input.csv;

import java.util.EnumSet;
import java.util.Set;

/** What a cell's text is. */
enum CellKind {
  /** Digits that fit a long. */
  WHOLE,
  /** The same, written like 007. */
  ZERO_PADDED,
  /** Another number that needs no decimal mark: 1e5, 1 234. */
  UNMARKED,
  /** A number only if the decimal mark is a point: 1.5, 1,234.5, 1,234,567. */
  POINT,
  COMMA,
  /** Like 1.234. */
  POINT_OR_THOUSANDS,
  /** Like 1,234. */
  COMMA_OR_THOUSANDS,
  /** Meant as a number, but not safe to read as one: Inf or ="007". */
  FORMATTED,
  BOOLEAN,
  MISSING,
  TEXT;

  /** Those that were meant as numbers. */
  static final Set<CellKind> NUMERALS = EnumSet.range(WHOLE, FORMATTED);

  static final Set<CellKind> WHOLE_OR_MISSING = EnumSet.of(WHOLE, ZERO_PADDED, MISSING);
}
