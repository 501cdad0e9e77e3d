package stickbreak.spark.internal.ml;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.feature.CountVectorizer;
import org.apache.spark.ml.feature.RegexTokenizer;
import org.apache.spark.ml.feature.StopWordsRemover;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Turns text into word counts. Saved models depend on these rules, so they never change. */
public final class Texts {
  public static final Setting<String> STOP_WORDS =
      Setting.choice(
              "stop-words",
              List.of(
                  "danish",
                  "dutch",
                  "english",
                  "finnish",
                  "french",
                  "german",
                  "hungarian",
                  "italian",
                  "norwegian",
                  "portuguese",
                  "russian",
                  "spanish",
                  "swedish",
                  "turkish",
                  "none"),
              "For text: the language whose commonest words are left out.")
          .byDefault("english")
          .common();

  /**
   * A letter and then more letters or digits, with apostrophes inside; or one Chinese character.
   */
  private static final String WORD =
      "\\p{IsHan}|[\\p{L}&&\\P{IsHan}](?:'?[\\p{L}\\p{M}\\p{N}&&\\P{IsHan}])++";

  private static final Pattern WORDS = Pattern.compile(WORD);
  private static final int MOST_WORDS = 100_000;

  /** From this many documents up, a word that only one of them has is left out. */
  private static final int MANY_DOCUMENTS = 100;

  private Texts() {}

  /** Those that say how a kind of model reads its input. */
  public static List<Setting<?>> settings(LatentKind kind) {
    return switch (kind.input()) {
      case ROWS -> List.of();
      case DOCUMENTS -> List.of(STOP_WORDS);
    };
  }

  /** The words of a column that are worth counting, in order. {@code name} is the column's. */
  public static List<String> vocabulary(
      Dataset<?> data, Column text, String name, Settings settings) {
    UDF1<@Nullable String, String> plain = Texts::plain;
    Dataset<Row> texts =
        data.select(functions.udf(plain, DataTypes.StringType).apply(text).as("text"));
    String language = settings.get(STOP_WORDS);
    Dataset<Row> words =
        new StopWordsRemover()
            .setStopWords(
                language.equals("none")
                    ? new String[0]
                    : StopWordsRemover.loadDefaultStopWords(language))
            .setCaseSensitive(true)
            .setInputCol("tokens")
            .setOutputCol("words")
            .transform(
                new RegexTokenizer()
                    .setPattern(WORD)
                    .setGaps(false)
                    .setToLowercase(false)
                    .setInputCol("text")
                    .setOutputCol("tokens")
                    .transform(texts));
    CountVectorizer counter =
        new CountVectorizer().setInputCol("words").setVocabSize(MOST_WORDS + 1);
    boolean many = texts.limit(MANY_DOCUMENTS).count() == MANY_DOCUMENTS;
    // CountVectorizer breaks ties at its limit by chance, so the bar is raised until all words fit.
    String[] found = counter.setMinDF(many ? 2 : 1).fit(words).vocabulary();
    while (found.length > MOST_WORDS) {
      found = counter.setMinDF(Math.ceil(1.5 * counter.getMinDF())).fit(words).vocabulary();
    }
    if (found.length == 0) {
      throw new BadInputException(
          "Column '%s' has no word%s, stop words aside: name a column of text."
              .formatted(name, many ? " that two rows share" : ""));
    }
    return Arrays.stream(found).sorted().toList();
  }

  /** Sparse vectors of how often each word of the vocabulary stands in the text. */
  public static Column counts(SparkSession spark, Column text, List<String> vocabulary) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, vocabulary.size())
        .forEach(place -> places.put(vocabulary.get(place), place));
    Broadcast<Map<String, Integer>> shared =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(places);
    int size = vocabulary.size();
    UDF1<@Nullable String, Vector> count = cell -> count(plain(cell), shared.value(), size);
    return functions.udf(count, SQLDataTypes.VectorType()).withName("word_counts").apply(text);
  }

  private static Vector count(String text, Map<String, Integer> places, int size) {
    Map<Integer, Double> counts = new TreeMap<>();
    for (Matcher word = WORDS.matcher(text); word.find(); ) {
      Integer place = places.get(word.group());
      if (place != null) {
        counts.merge(place, 1.0, Double::sum);
      }
    }
    return Vectors.sparse(
        size,
        counts.keySet().stream().mapToInt(Integer::intValue).toArray(),
        counts.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static String plain(@Nullable String text) {
    return text == null
        ? ""
        : Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('’', '\'');
  }
}
