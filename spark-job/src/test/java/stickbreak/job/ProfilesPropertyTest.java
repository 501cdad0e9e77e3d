package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.FileUtils;
import stickbreak.core.internal.mixture.describe.DateText;

/** Every figure of the profiles can be worked out again from {@code assignments/}. */
class ProfilesPropertyTest {
  private static final List<String> COLUMNS =
      List.of("x", "money", "day", "plan", "calls", "weight", "age", "town", "seen");
  private static final int FITTED = 5;
  private static final int PLAN = 3;
  private static final int CLUSTER = COLUMNS.size();

  @Property(tries = 2, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theProfilesOfAFitAndOfAPredictionAreThoseOfTheirRows(
      @ForAll long seed, @ForAll boolean onSpark) throws IOException {
    Random random = new Random(seed);
    Path folder = Files.createTempDirectory("profiles");
    try {
      Path fit = folder.resolve("fit");
      double level = random.nextBoolean() ? 0.02 : 0;
      Jobs.fit(
          table(folder.resolve("a.csv"), random),
          fit,
          "--columns",
          "x,money,day,plan,calls",
          "--categorical",
          "plan",
          "--counts",
          "calls",
          "--weight",
          "weight",
          "--outliers",
          level,
          "--engine",
          onSpark ? "spark" : "driver");
      check(fit, true);
      Jobs.predict(
          fit, table(folder.resolve("b.csv"), random), folder.resolve("new"), "--outliers", level);
      check(folder.resolve("new"), false);
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private static Path table(Path file, Random random) throws IOException {
    List<String> lines = new ArrayList<>(List.of(String.join(",", COLUMNS)));
    for (int row = 150 + random.nextInt(150); row > 0; row--) {
      int group = random.nextInt(3);
      Stream<Object> cells =
          Stream.of(
              1e6 + 9 * group + random.nextGaussian(),
              random.nextInt(3) <= group ? 0 : Math.exp(3 + random.nextGaussian()),
              LocalDate.ofEpochDay(19_000 + 90 * group + random.nextInt(60)),
              "plan" + (random.nextInt(4) == 0 ? random.nextInt(5) : group),
              random.nextInt(3 + 4 * group));
      lines.add(
          cells
                  .map(cell -> random.nextInt(20) == 0 ? "" : cell.toString())
                  .collect(Collectors.joining(","))
              + ",%d,%s,town%d,%s"
                  .formatted(
                      random.nextInt(4),
                      random.nextInt(9) == 0 ? "" : random.nextInt(40) / 2.0,
                      random.nextInt(2 + 3 * group),
                      LocalDate.ofEpochDay(random.nextInt(999))));
    }
    return Files.write(file, lines);
  }

  private static void check(Path result, boolean fit) throws IOException {
    List<String[]> all =
        Jobs.lines(result.resolve("assignments")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    List<String[]> assigned = all.stream().filter(row -> row[CLUSTER].matches("\\d+")).toList();
    JsonNode summary = Jobs.summary(result);
    assertThat(summary.get("outlier_rows").asLong())
        .isEqualTo(all.stream().filter(row -> row[CLUSTER].equals("-1")).count());
    assertThat(summary.get("profiles")).hasSize(summary.get("clusters").asInt());
    for (JsonNode profile : summary.get("profiles")) {
      Predicate<String[]> inside = row -> row[CLUSTER].equals(profile.get("cluster").asText());
      List<String[]> own = assigned.stream().filter(inside).toList();
      assertThat(List.of(profile.get("size").asInt(), profile.get("sampled_rows").asInt()))
          .containsOnly(own.size());
      for (int column = 0; column < FITTED && !own.isEmpty(); column++) {
        int at = column;
        same(profile.get("missing_share").get(column), missing(own, column));
        if (column != PLAN) {
          checkNumbers(name -> profile.get(name).get(at), own, column);
        }
      }
      checkShares(profile.get("categories"), own, PLAN, 3);
      profile.get("dates").forEach(dates -> checkDates(dates, own));
      for (JsonNode distinction : profile.get("distinctive")) {
        double[] here = values(own, column(distinction));
        double[] rest =
            values(assigned.stream().filter(inside.negate()).toList(), column(distinction));
        same(
            distinction.get("effect"),
            (mean(here) - mean(rest)) / Math.sqrt((variance(here) + variance(rest)) / 2));
      }
      for (JsonNode typical : profile.get("typical_rows")) {
        String[] row = all.get(typical.get("row").asInt());
        assertThat(inside).accepts(row);
        same(typical.get("values").get(0), number(row[0]));
        same(typical.get("log_density"), number(row[CLUSTER + 3]));
      }
      if (fit && !own.isEmpty()) {
        checkOthers(profile.get("other_columns"), own);
      }
      JsonNode rule = profile.get("rule");
      if (fit && !rule.isNull()) {
        List<String[]> meeting =
            assigned.stream().filter(row -> meets(row, rule.get("conditions"))).toList();
        double hits = (double) meeting.stream().filter(inside).count();
        assertThat(rule.get("conditions").size()).isBetween(1, 3);
        same(rule.get("precision"), hits / meeting.size());
        same(rule.get("recall"), hits / own.size());
      }
    }
  }

  private static void checkOthers(JsonNode others, List<String[]> own) {
    assertThat(others)
        .map(other -> other.get("kind").asText())
        .containsExactly("number", "category", "date");
    others.forEach(other -> same(other.get("missing_share"), missing(own, column(other))));
    checkNumbers(name -> others.get(0).get("numbers").path(name), own, column(others.get(0)));
    checkShares(others.get(1).get("values"), own, column(others.get(1)), 5);
    checkDates(others.get(2).get("dates"), own);
  }

  private static void checkNumbers(
      Function<String, JsonNode> figure, List<String[]> own, int column) {
    double[] values = values(own, column);
    if (values.length > 0) {
      same(figure.apply("centre"), mean(values));
      same(figure.apply("spread"), Math.sqrt(variance(values)));
      same(figure.apply("lower_quartile"), quantile(values, 0.25));
      same(figure.apply("median"), quantile(values, 0.5));
      same(figure.apply("upper_quartile"), quantile(values, 0.75));
      same(
          figure.apply("zero_share"),
          Arrays.stream(values).filter(value -> value == 0).count() / (double) own.size());
    }
  }

  private static void checkDates(JsonNode dates, List<String[]> own) {
    double[] values = values(own, column(dates));
    Map.of(
            "earliest",
            0.0,
            "lower_quartile",
            0.25,
            "median",
            0.5,
            "upper_quartile",
            0.75,
            "latest",
            1.0)
        .forEach(
            (name, share) ->
                assertThat(DateText.seconds(dates.get(name).asText()))
                    .isEqualTo(quantile(values, share)));
  }

  private static void checkShares(JsonNode listed, List<String[]> own, int column, int most) {
    List<String> cells =
        own.stream().map(row -> row[column]).filter(cell -> !cell.isEmpty()).toList();
    Function<String, Double> share =
        value -> Collections.frequency(cells, value) / (double) cells.size();
    listed.forEach(each -> same(each.get("share"), share.apply(each.get("value").asText())));
    assertThat(listed)
        .map(each -> each.get("share").asDouble())
        .isEqualTo(
            cells.stream()
                .distinct()
                .map(share)
                .sorted(Comparator.reverseOrder())
                .limit(most)
                .toList());
  }

  private static boolean meets(String[] row, JsonNode conditions) {
    for (JsonNode condition : conditions) {
      String cell = row[column(condition)];
      boolean holds =
          condition.get("kind").asText().equals("category")
              ? condition.get("any_of").toString().contains('"' + cell + '"')
              : number(cell) > condition.get("above").asDouble(Double.NEGATIVE_INFINITY)
                  && number(cell) <= condition.get("at_most").asDouble(Double.POSITIVE_INFINITY);
      if (!holds) {
        return false;
      }
    }
    return true;
  }

  private static void same(JsonNode figure, double expected) {
    assertThat(figure.asDouble(Double.NaN))
        .isCloseTo(expected, within(1e-8 * (1 + Math.min(1e3, Math.abs(expected)))));
  }

  private static int column(JsonNode entry) {
    return COLUMNS.indexOf(entry.get("column").asText());
  }

  private static double number(String cell) {
    if (cell.matches("\\d{4}-.*")) {
      return 86_400.0 * (double) LocalDate.parse(cell).toEpochDay();
    }
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  private static double[] values(List<String[]> rows, int column) {
    return rows.stream()
        .mapToDouble(row -> number(row[column]))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double missing(List<String[]> rows, int column) {
    return rows.stream().filter(row -> row[column].isEmpty()).count() / (double) rows.size();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double variance(double[] values) {
    double mean = mean(values);
    return mean(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray());
  }

  private static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    return sorted[(int) place] + place % 1 * (sorted[(int) Math.ceil(place)] - sorted[(int) place]);
  }
}
