package stickbreak.core.internal.latent.text;

import com.fasterxml.jackson.annotation.JsonValue;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The ways to split text into words. A saved model names its own, so none may ever change: new
 * rules need a new constant, and so does a version of ICU that splits otherwise.
 */
public enum Tokeniser {
  /** See {@link UnicodeWords}. Only its words can make phrases. */
  UNICODE,
  /** For text that is already cut: a word is whatever stands between white space. */
  SPACES,
  /** That of model format 1. */
  LETTERS;

  /** Stands among the words where punctuation parts them, so that no phrase spans it. */
  public static final String BREAK = "";

  private static final Pattern SPACED = Pattern.compile("\\P{IsWhite_Space}++");

  /**
   * A letter and then more letters or digits, with apostrophes inside; or one Chinese character.
   */
  private static final Pattern LETTERED =
      Pattern.compile("\\p{IsHan}|[\\p{L}&&\\P{IsHan}](?:'?[\\p{L}\\p{M}\\p{N}&&\\P{IsHan}])++");

  public static Tokeniser labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  /** As settings and model files spell it. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The words in order, with any {@link #BREAK}s. */
  public List<String> split(String text) {
    String plain = plain(text);
    return switch (this) {
      case UNICODE -> UnicodeWords.of(plain);
      case SPACES -> apart(SPACED.matcher(plain).results().map(MatchResult::group));
      case LETTERS -> apart(LETTERED.matcher(plain).results().map(MatchResult::group));
    };
  }

  /** Words that come one by one, in the form that {@link #split} gives. */
  public List<String> keep(List<String> words) {
    return apart(words.stream().map(word -> plain(word).strip()));
  }

  private static List<String> apart(Stream<String> words) {
    return words.flatMap(word -> Stream.of(word, BREAK)).toList();
  }

  /** In lower case and in the form NFKC. */
  public String plain(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('’', '\'');
    // NFKC takes these Thai and Lao letters apart, and the dictionaries hold them whole.
    return this == LETTERS
        ? plain
        : plain.replace("\u0e4d\u0e32", "\u0e33").replace("\u0ecd\u0eb2", "\u0eb3");
  }
}
