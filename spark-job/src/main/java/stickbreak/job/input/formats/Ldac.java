package stickbreak.job.input.formats;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** LDA-C files as a sparse vector. A line like {@code 2 0:3 17:1} has two words, counted from 0. */
final class Ldac {
  private static final String WORDS = "words";

  private static final class Extent implements TextLines.Inspector {
    private static final long serialVersionUID = 1L;
    int width;

    @Override
    public @Nullable String inspect(byte[] bytes) {
      LibsvmLine line;
      try {
        line = LibsvmLine.parse(new String(bytes, StandardCharsets.UTF_8));
      } catch (BadInputException e) {
        return String.valueOf(e.getMessage()).replace(LibsvmLine.EXAMPLE, "2 0:3 17:1");
      }
      int words = line.indices().length;
      if (!Integer.toString(words).equals(line.label())) {
        return "has %s, and does not begin with that number. It may be cut short: mend it."
            .formatted(MessageText.count(words, "word"));
      }
      if (Arrays.stream(line.values()).anyMatch(count -> count < 0 || count != Math.rint(count))) {
        return "has a count that is not a whole number from 0 up. Correct it.";
      }
      width = words == 0 ? width : Math.max(width, line.indices()[words - 1] + 1);
      return null;
    }
  }

  private Ldac() {}

  /** {@code model} holds the names of a model's features, which then settle the width. */
  static OpenedTable open(TextLines lines, List<String> model) {
    int found =
        lines.inspect(Extent::new).stream().mapToInt(extent -> extent.width).max().orElseThrow();
    int width = Math.max(found, model.size());
    if (width == 0) {
      throw new BadInputException(
          lines.origin().given() + " has no word. Give documents with words.");
    }
    OpenedTable table = lines.table(lines.filled(), List.of(Libsvm.vector(0, width).as(WORDS)));
    if (model.isEmpty() || found <= model.size()) {
      return table;
    }
    String warning =
        "The scores leave out words with a number above the model's last, "
            + (model.size() - 1)
            + ".";
    return Libsvm.narrowed(table, 0, model.size()).warning(List.of(warning));
  }
}
