package stickbreak.core.internal.latent.text;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;

/**
 * Words by Unicode's rules (UAX 29) as ICU applies them, with its dictionaries for Chinese,
 * Japanese, Thai, Lao, Khmer and Burmese. Beyond those rules, wi-fi, c++ and c# stay whole.
 */
final class UnicodeWords {
  /** An iterator is costly to make, and is for one thread. */
  private static final ThreadLocal<BreakIterator> BREAKS =
      ThreadLocal.withInitial(() -> BreakIterator.getWordInstance(ULocale.ROOT));

  private UnicodeWords() {}

  /** Of text in lower case. */
  static List<String> of(String text) {
    BreakIterator breaks = BREAKS.get();
    breaks.setText(text);
    List<String> words = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = breaks.next();
      while (isSpacedAt(text, start) && text.startsWith("-", end) && isSpacedAt(text, end + 1)) {
        end = breaks.following(end + 1);
      }
      int signs = isSpacedAt(text, start) ? signsAt(text, end) : 0;
      if (signs > 0) {
        end = breaks.following(end + signs - 1);
      }
      String piece = text.substring(start, end);
      if (!piece.equals(" ")) {
        words.add(isWord(piece) ? withoutPossessive(piece) : Tokeniser.BREAK);
      }
      start = end;
    }
    return words;
  }

  /** Whether a digit stands there, or a letter of a script that puts spaces between words. */
  static boolean isSpacedAt(String text, int at) {
    return at < text.length()
        && UCharacter.isLetterOrDigit(text.codePointAt(at))
        && !UScript.breaksBetweenLetters(UScript.getScript(text.codePointAt(at)));
  }

  /** The length of the signs that end a name such as c++ or f#. */
  private static int signsAt(String text, int at) {
    if (text.startsWith("++", at)) {
      return 2;
    }
    return text.startsWith("#", at) && !isSpacedAt(text, at + 1) ? 1 : 0;
  }

  /** A word has a letter. One hiragana alone is a particle or an ending. */
  private static boolean isWord(String piece) {
    return piece.codePoints().anyMatch(UCharacter::isLetter)
        && !(piece.length() == 1 && UScript.getScript(piece.charAt(0)) == UScript.HIRAGANA);
  }

  private static String withoutPossessive(String word) {
    return word.endsWith("'s") ? word.substring(0, word.length() - 2) : word;
  }
}
