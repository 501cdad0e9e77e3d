package stickbreak.core.internal.latent.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.util.VersionInfo;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokeniserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "unicode|5G, C++ and C#. Wi-Fi in new_york|5g c++ and c# wi-fi in new_york",
        "unicode|Ann’s covid-19 - 2020-21 node.js a#b x-|ann covid-19 node.js a b x",
        "unicode|手机软件 足球。|手机 软件 足球",
        "unicode|サッカーの試合を練習|サッカー 試合 練習",
        "unicode|น้ำปลาอร่อย|น้ำปลา อร่อย",
        "spaces|A/B  .NET 42|a/b .net 42",
        "letters|5G, C++ new_york Ann’s 手机|new york ann's 手 机"
      })
  void textIsSplitAsSavedModelsExpect(String label, String text, String words) {
    assertThat(Phrases.terms(Tokeniser.labelled(label).split(text), Set.of()))
        .containsExactly(words.split(" ", -1));
  }

  @Test
  void icuIsTheVersionThatSavedModelsWereSplitBy() {
    assertThat(VersionInfo.ICU_VERSION.getMajor()).isEqualTo(78);
  }

  @Test
  void wordsThatMostlyStandTogetherAreAPhrase() {
    List<String> words = Tokeniser.UNICODE.split("New York. Old, town. Bank of England. 联赛");
    Set<String> phrases =
        Phrases.among(
            Collections.nCopies(Phrases.FEWEST, words).stream()
                .flatMap(each -> Phrases.keys(each, Set.of("of")).stream())
                .collect(Collectors.groupingBy(key -> key, Collectors.counting())));
    assertThat(phrases).containsExactlyInAnyOrder("new york", "联赛");
    assertThat(Phrases.terms(Tokeniser.UNICODE.split("new, york new york"), phrases))
        .containsExactly("new", "york", "new york");
    assertThat(Phrases.terms(Tokeniser.SPACES.split("new york"), phrases))
        .containsExactly("new", "york");
  }
}
