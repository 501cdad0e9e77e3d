package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.describe.DateText;
import stickbreak.core.internal.mixture.describe.Descriptions;
import stickbreak.core.internal.mixture.describe.RowSample;
import stickbreak.core.internal.mixture.describe.ScoredRow;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.engine.Parallel;

/** Single rows: the most typical of each cluster, and the oddest of all. */
final class RowSections {
  private static final int MOST_COLUMNS = 6;
  private static final int MOST_CLUSTERS = 40;

  /** With more clusters, each shows one row. */
  private static final int FEW_CLUSTERS = 5;

  private static final int ODDEST = 10;

  /** In multiply-adds, for the rows that are compared. */
  private static final double WORK = 5e8;

  private final FitResult result;
  private final Model model;
  private final ClusterShares shares;
  private final Map<Integer, Encoding.Categories> categories;

  RowSections(FitResult result, ClusterShares shares) {
    this.result = result;
    this.shares = shares;
    model = result.model();
    categories = model.declaredCategories();
  }

  Optional<Section> typical() {
    List<ClusterProfile> profiles = result.summary().profiles();
    // Beside text, many columns are its embedding, and the text shows the typical rows better.
    boolean embeds = Descriptions.embeddedText(model, result.rows().described()).isPresent();
    if (embeds
        || profiles.get(0).typicalRows().stream().allMatch(row -> row.values().length == 0)) {
      return Optional.empty();
    }
    RowSample sample = result.rows().sample();
    int[] columns =
        sample.mostTelling(sample.fitted(), sample.byCluster(model), MOST_COLUMNS).stream()
            .mapToInt(column -> model.columns().indexOf(column.name()))
            .sorted()
            .toArray();
    Tag head = Tag.of("tr").add(Tag.of("th", "Cluster"), Tag.of("th.number", "Row"));
    Arrays.stream(columns)
        .forEach(
            column ->
                head.add(Tag.of("th.number").breakable(Wording.name(model.columns().get(column)))));
    List<Tag> lines = new ArrayList<>();
    for (ClusterProfile profile : profiles.subList(0, Math.min(MOST_CLUSTERS, profiles.size()))) {
      profile.typicalRows().stream()
          .limit(profiles.size() <= FEW_CLUSTERS ? 3 : 1)
          .forEach(
              row -> {
                Tag line =
                    Tag.of("tr")
                        .add(Tag.of("td").add(Palette.badge(profile.cluster())), place(row.row()));
                Arrays.stream(columns)
                    .forEach(
                        column ->
                            line.add(Tag.of("td.number", cell(column, row.values()[column]))));
                lines.add(line);
              });
    }
    return Optional.of(
        new Section(
            "typical",
            "Typical rows",
            List.of(
                HtmlTables.bySize("table.rows", head, "cluster", lines.size(), lines::get),
                Tag.of(
                    "p.note",
                    "These rows lie nearest to their clusters' medians. Rows count from 0, in the input's order."))));
  }

  private static Tag place(long row) {
    return Tag.of("td.number.note", Wording.whole(row));
  }

  private String cell(int column, double value) {
    Encoding.Categories known = categories.get(column);
    if (known != null) {
      int category = Arrays.binarySearch(known.values(), value + 0.0);
      return category < 0 ? "–" : Wording.name(known.label(category));
    }
    return model.isDate(column) ? DateText.of(value) : Wording.value(value);
  }

  Optional<Section> oddest() {
    if (result.rows().hidden()) {
      return Optional.empty();
    }
    record Odd(ScoredRow row, double logTail) {}
    Outliers outliers = new Outliers(model);
    Set<Long> seen = new HashSet<>();
    List<ScoredRow> rows =
        Stream.concat(result.rows().thinnest().stream(), result.rows().uniform().stream())
            .filter(row -> seen.add(row.row()))
            .sorted(Comparator.comparingDouble(ScoredRow::logDensity))
            .toList();
    // A row with missing cells may need every component's covariance factored anew.
    double work =
        model.inColumns().smoothed().work()
            * (result.summary().features().missingCells() > 0
                ? model.inColumns().encoding().measurements() + 1
                : 1);
    List<Odd> oddest =
        Parallel.map(
                (int) Math.min(rows.size(), Math.max(ODDEST, WORK / work)),
                at -> new Odd(rows.get(at), outliers.roughLog(rows.get(at).values())))
            .stream()
            .filter(odd -> odd.logTail < Math.log(Outliers.ODD))
            .sorted(Comparator.comparingDouble(Odd::logTail))
            .limit(ODDEST)
            .toList();
    if (oddest.isEmpty()) {
      return Optional.empty();
    }
    Tag head =
        Tag.of("tr")
            .add(
                Tag.of("th", "Nearest"),
                Tag.of("th.number", "Row"),
                Tag.of("th", "What makes it odd"));
    List<Tag> lines = Parallel.map(oddest.size(), at -> oddLine(oddest.get(at).row, outliers));
    return Optional.of(
        new Section(
            "oddest",
            "The oddest rows",
            List.of(
                HtmlTables.bySize("table.rows.odd", head, "row", lines.size(), lines::get),
                Tag.of(
                    "p.note",
                    "Beside each value is the median of the nearest cluster. Any table has some oddest rows, so these need not be errors."))));
  }

  private Tag oddLine(ScoredRow row, Outliers outliers) {
    int place = model.clusterOf(row.component());
    double[] medians = result.summary().profiles().get(place).median();
    Tag reasons = Tag.of("td");
    for (int column : outliers.reasons(row.values())) {
      reasons.add(
          HtmlTables.trait(
              "span.trait",
              Wording.name(model.columns().get(column))
                  + " = "
                  + cell(column, row.values().get(column)),
              column < medians.length && !Double.isNaN(medians[column])
                  ? "median " + cell(column, medians[column])
                  : ""));
    }
    return Tag.of("tr")
        .add(Tag.of("td").add(Palette.badge(shares.id(place))), place(row.row()), reasons);
  }
}
