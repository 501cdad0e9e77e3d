package stickbreak.job.csv;

import stickbreak.core.BadInputException;

/**
 * Something that keeps a piece from being read. Only the driver can number its line in the file.
 */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final long line;
  private final String words;

  /**
   * @param line within the piece, from 1
   * @param words what follows "Line 7 of a.csv"
   */
  Fault(long line, String words) {
    super(words, null, false, false);
    this.line = line;
    this.words = words;
  }

  BadInputException refusal(Piece piece, long linesBefore) {
    return new BadInputException(
        "Line %d of %s %s".formatted(linesBefore + line, piece.shown(), words));
  }
}
