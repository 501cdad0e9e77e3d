package stickbreak.core.internal.latent.catalog;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.text.Tokeniser;
import stickbreak.core.internal.runtime.settings.SettingException;

/**
 * What a model calls the values that it reads.
 *
 * @param columns the input columns' names; for a model of text, its vocabulary
 * @param words the word that each column counts; empty if the columns' names say it
 * @param textColumn the column of text that the fit read; null if it read numbers
 * @param tokeniser splits the text that the model scores
 */
public record Inputs(
    List<String> columns, List<String> words, @Nullable String textColumn, Tokeniser tokeniser)
    implements Serializable {
  public Inputs {
    if (!words.isEmpty() && words.size() < columns.size()) {
      throw new SettingException(
          "The vocabulary has %s words, and the counts have %s: give {vocabulary} one word for"
              + " each.",
          words.size(), columns.size());
    }
    words = List.copyOf(words.subList(0, Math.min(words.size(), columns.size())));
    columns = List.copyOf(columns);
  }

  /** Of a model that reads no text. */
  public Inputs(List<String> columns) {
    this(columns, List.of(), null, Tokeniser.UNICODE);
  }

  /** What people know each column by. */
  public List<String> labels() {
    return words.isEmpty() ? columns : words;
  }
}
