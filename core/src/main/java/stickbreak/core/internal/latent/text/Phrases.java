package stickbreak.core.internal.latent.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stickbreak.core.internal.runtime.math.Logs;

/**
 * Pairs of words that a corpus uses as one, by the normalised pointwise mutual information of Bouma
 * (2009). A phrase has a space if its script has them. A term is a word or a phrase.
 */
public final class Phrases {
  /** A phrase occurs at least this often. */
  public static final int FEWEST = 10;

  /** The key of the number of all words, which no term can be. */
  private static final String ALL = "";

  private static final double LEAST_INFORMATION = 0.5;

  private Phrases() {}

  /** What one document adds to the counts that {@link #among} takes. */
  public static List<String> keys(List<String> words, Set<String> stopWords) {
    List<String> keys = new ArrayList<>();
    String last = Tokeniser.BREAK;
    for (String word : words) {
      boolean counts = !word.isEmpty() && !stopWords.contains(word);
      if (counts) {
        keys.add(ALL);
        keys.add(word);
        if (!last.isEmpty() && !last.equals(word)) {
          keys.add(last + " " + word);
        }
      }
      last = counts ? word : Tokeniser.BREAK;
    }
    return keys;
  }

  /** The phrases, given how often each of the {@link #keys} occurs. Rare keys may be absent. */
  public static Set<String> among(Map<String, Long> counts) {
    double all = (double) counts.getOrDefault(ALL, 0L);
    Set<String> phrases = new HashSet<>();
    counts.forEach(
        (key, count) -> {
          int space = key.indexOf(' ');
          if (space < 0 || count < FEWEST) {
            return;
          }
          double both = (double) count;
          double first = (double) counts.getOrDefault(key.substring(0, space), count);
          double second = (double) counts.getOrDefault(key.substring(space + 1), count);
          // Words of one theme meet often too, but neither is mostly found beside the other.
          if (2 * both > Math.min(first, second)
              && Logs.log(both * all / (first * second))
                  > LEAST_INFORMATION * Logs.log(all / both)) {
            phrases.add(phrase(key.substring(0, space), key.substring(space + 1)));
          }
        });
    return phrases;
  }

  /** A document's terms: from the left, two words that make a known phrase become that phrase. */
  public static List<String> terms(List<String> words, Set<String> known) {
    List<String> terms = new ArrayList<>();
    int at = 0;
    while (at < words.size()) {
      String word = words.get(at++);
      if (!word.isEmpty()) {
        boolean joins =
            at < words.size()
                && !words.get(at).isEmpty()
                && known.contains(phrase(word, words.get(at)));
        terms.add(joins ? phrase(word, words.get(at++)) : word);
      }
    }
    return terms;
  }

  private static String phrase(String first, String second) {
    boolean spaced = UnicodeWords.isSpacedAt(first, 0) || UnicodeWords.isSpacedAt(second, 0);
    return spaced ? first + " " + second : first + second;
  }
}
