package stickbreak.core.internal.mixture.describe;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Splits prose into the words that can tell one cluster from another. */
final class ProseWords {
  /**
   * A letter and then more letters or digits, with apostrophes inside; or one Chinese character.
   */
  private static final Pattern WORD =
      Pattern.compile("\\p{IsHan}|[\\p{L}&&\\P{IsHan}](?:'?[\\p{L}\\p{M}\\p{N}&&\\P{IsHan}])++");

  /**
   * English's function words, and the remains of HTML. In other languages, being everywhere rules a
   * word out.
   */
  private static final Set<String> EMPTY =
      Set.of(
          """
          about after again all also am amp an and any are as at be because been before being but by can \
          can't could did didn't do does doesn't don't for from get got gt had has hasn't have haven't he her \
          here him his how href i'd i'll i'm i've if in into is isn't it it's its just let like lt may me \
          more most much my nbsp no not of off on one only or other our out over please quot said says she \
          should so some than that the their them then there these they this those to too up us very was \
          wasn't we were what what's when where which while who why will with won't would you your\
          """
              .split(" ", -1));

  private ProseWords() {}

  /** Each once, in lower case. */
  static List<String> of(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('’', '\'');
    return WORD.matcher(plain)
        .results()
        .map(word -> word.group())
        .filter(word -> !EMPTY.contains(word))
        .distinct()
        .toList();
  }

  /** Roughly how many words a cell has, also in a script with no spaces. */
  static double length(String text) {
    double length = 1;
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      length += letter == ' ' ? 1 : letter >= 0x0E00 && Character.isLetter(letter) ? 0.4 : 0;
    }
    return length;
  }
}
