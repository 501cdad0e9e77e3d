package stickbreak.job.input.csv;

import stickbreak.core.BadInputException;

/**
 * Something that keeps a piece from being read. Only the driver can number its line in the file.
 */
final class PieceFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What another reading of the file might mend. */
  enum Suspect {
    CUT,
    ENCODING,
    NOTHING
  }

  private final long line;
  private final Suspect suspect;

  PieceFault(long line, String words) {
    this(line, words, Suspect.NOTHING);
  }

  /**
   * @param line within the piece, from 1
   * @param words what follows "Line 7 of a.csv"
   */
  PieceFault(long line, String words, Suspect suspect) {
    super(words, null, false, false);
    this.line = line;

    this.suspect = suspect;
  }

  long line() {
    return line;
  }

  Suspect suspect() {
    return suspect;
  }

  BadInputException refusal(TextFile file, long linesBefore) {
    return new BadInputException(
        "Line %d of %s %s".formatted(linesBefore + line, file.shown(), getMessage()));
  }
}
