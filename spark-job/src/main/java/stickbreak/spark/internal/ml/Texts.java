package stickbreak.spark.internal.ml;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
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
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import scala.Tuple2;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.latent.text.Phrases;
import stickbreak.core.internal.latent.text.Tokeniser;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Turns text, or lists of words, into word counts. */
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

  private static final Setting<String> SKIP_WORDS =
      new Setting<>(
          "skip-words",
          String.class,
          null,
          words -> true,
          "words with commas or white space between them",
          true,
          "For text: more words to leave out.");
  public static final Setting<String> TOKENISER =
      Setting.choice(
          "tokeniser",
          Arrays.stream(Tokeniser.values()).map(Tokeniser::label).toList(),
          "For text: how it is split into words. It is unicode unless set, and spaces suits text that is already cut.");
  private static final Setting<String> PHRASES =
      Setting.choice(
              "phrases",
              List.of("auto", "none"),
              "For text: whether two words that mostly stand together count as one.")
          .byDefault("auto");

  private static final Pattern BETWEEN_STOP_WORDS = Pattern.compile("[,\\p{IsWhite_Space}]+");
  private static final int MOST_WORDS = 100_000;

  /** Phrases are sought among this many of the commonest words and pairs. */
  private static final int MOST_PAIRS = 500_000;

  /** From this many documents up, a word that only one of them has is left out. */
  private static final int MANY_DOCUMENTS = 100;

  /** Counted once for each document, among the terms. No term is empty. */
  private static final String DOCUMENT = "";

  /** Ties go by the alphabet, so that the partitions cannot matter. */
  private static final class CommonestFirst
      implements Comparator<Tuple2<String, Long>>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public int compare(Tuple2<String, Long> one, Tuple2<String, Long> other) {
      int order = other._2().compareTo(one._2());
      return order != 0 ? order : one._1().compareTo(other._1());
    }
  }

  private Texts() {}

  /** Those that say how a kind of model reads its input. */
  public static List<Setting<?>> settings(LatentKind kind) {
    return switch (kind.input()) {
      case ROWS -> List.of();
      case DOCUMENTS -> List.of(STOP_WORDS, SKIP_WORDS, TOKENISER, PHRASES);
    };
  }

  /** Whether cells of this type are text, or lists of words. */
  public static boolean isText(DataType type) {
    return (type instanceof ArrayType list ? list.elementType() : type) instanceof StringType;
  }

  /** Of counts, whose {@code words} may be unknown. */
  public static Inputs inputs(List<String> columns, List<String> words, Settings settings) {
    return new Inputs(columns, words, null, tokeniser(settings, Tokeniser.UNICODE));
  }

  /** The terms of a column that are worth counting, in order. {@code name} is the column's. */
  public static Inputs inputs(Dataset<?> data, Column text, String name, Settings settings) {
    Dataset<Row> cells = data.select(text);
    boolean cut = cells.schema().fields()[0].dataType() instanceof ArrayType;
    Tokeniser tokeniser = tokeniser(settings, cut ? Tokeniser.SPACES : Tokeniser.UNICODE);
    Set<String> stopWords = stopWords(settings, tokeniser);
    JavaRDD<List<String>> documents = cells.javaRDD().map(cell -> words(cell, tokeniser));
    Set<String> phrases =
        !cut && tokeniser == Tokeniser.UNICODE && settings.get(PHRASES).equals("auto")
            ? Phrases.among(
                commonest(
                    documents.flatMap(words -> Phrases.keys(words, stopWords).iterator()),
                    Phrases.FEWEST,
                    MOST_PAIRS))
            : Set.of();
    JavaRDD<String> held =
        documents.flatMap(
            words -> {
              Set<String> terms = new HashSet<>(Phrases.terms(words, phrases));
              terms.removeIf(stopWords::contains);
              terms.add(DOCUMENT);
              return terms.iterator();
            });
    // One term too many shows that the bar must rise.
    Map<String, Long> holders = commonest(held, 1, MOST_WORDS + 2);
    boolean many = holders.getOrDefault(DOCUMENT, 0L) >= MANY_DOCUMENTS;
    holders.remove(DOCUMENT);
    long bar = many ? 2 : 1;
    while (reaching(holders, bar).size() > MOST_WORDS) {
      bar += (bar + 1) / 2;
    }
    List<String> terms = reaching(holders, bar);
    if (terms.isEmpty()) {
      throw new BadInputException(
          "Column '%s' has no word%s, stop words aside: name a column of text."
              .formatted(name, many ? " that two rows share" : ""));
    }
    return new Inputs(terms, List.of(), name, tokeniser);
  }

  private static Tokeniser tokeniser(Settings settings, Tokeniser fallback) {
    return settings.find(TOKENISER).map(Tokeniser::labelled).orElse(fallback);
  }

  private static Set<String> stopWords(Settings settings, Tokeniser tokeniser) {
    String language = settings.get(STOP_WORDS);
    Set<String> words = new HashSet<>();
    if (!language.equals("none")) {
      words.addAll(List.of(StopWordsRemover.loadDefaultStopWords(language)));
    }
    BETWEEN_STOP_WORDS
        .splitAsStream(tokeniser.plain(settings.find(SKIP_WORDS).orElse("")))
        .forEach(words::add);
    return words;
  }

  /** How often each of the commonest keys occurs. */
  private static Map<String, Long> commonest(JavaRDD<String> keys, long fewest, int most) {
    Map<String, Long> counts = new HashMap<>();
    keys.mapToPair(key -> new Tuple2<>(key, 1L))
        .reduceByKey(Long::sum)
        .filter(count -> count._2() >= fewest)
        .takeOrdered(most, new CommonestFirst())
        .forEach(count -> counts.put(count._1(), count._2()));
    return counts;
  }

  private static List<String> reaching(Map<String, Long> holders, long bar) {
    return holders.entrySet().stream()
        .filter(term -> term.getValue() >= bar)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** Sparse vectors of how often each of a model's terms stands in the text. */
  public static Column counts(SparkSession spark, Column text, Inputs inputs) {
    List<String> terms = inputs.labels();
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, terms.size()).forEach(place -> places.put(terms.get(place), place));
    Broadcast<Map<String, Integer>> shared =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(places);
    int size = terms.size();
    Tokeniser tokeniser = inputs.tokeniser();
    UDF1<Row, Vector> count = cell -> count(words(cell, tokeniser), shared.value(), size);
    // A row hands a list over in the same way under Scala 2.12 and 2.13.
    return functions
        .udf(count, SQLDataTypes.VectorType())
        .withName("word_counts")
        .apply(functions.struct(text));
  }

  private static Vector count(List<String> words, Map<String, Integer> places, int size) {
    Map<Integer, Double> counts = new TreeMap<>();
    for (String term : Phrases.terms(words, places.keySet())) {
      Integer place = places.get(term);
      if (place != null) {
        counts.merge(place, 1.0, Double::sum);
      }
    }
    return Vectors.sparse(
        size,
        counts.keySet().stream().mapToInt(Integer::intValue).toArray(),
        counts.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Of a row whose one cell is text or a list of words. */
  private static List<String> words(Row cell, Tokeniser tokeniser) {
    if (cell.isNullAt(0)) {
      return List.of();
    }
    return cell.get(0) instanceof String text
        ? tokeniser.split(text)
        : tokeniser.keep(cell.<String>getList(0).stream().filter(Objects::nonNull).toList());
  }
}
