package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.List;
import stickbreak.job.text.MessageText;

/**
 * How a line is cut into cells.
 *
 * @param padded whether spaces around cells are layout, so that a quote after them opens a cell
 */
record Dialect(char delimiter, boolean padded) implements Serializable {
  /** A record, for a message. */
  String quote(List<String> cells) {
    return MessageText.quote(String.join(String.valueOf(delimiter), cells));
  }

  String name() {
    return switch (delimiter) {
      case ',' -> "commas";
      case ';' -> "semicolons";
      case '\t' -> "tabs";
      case '|' -> "pipes";
      case ' ' -> "spaces";
      default -> MessageText.quote(String.valueOf(delimiter));
    };
  }
}
