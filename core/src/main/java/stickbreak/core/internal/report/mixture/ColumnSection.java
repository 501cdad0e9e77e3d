package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.math.Vectors;

/** The clusters side by side, in the columns where they differ most. */
final class ColumnSection {
  private static final int COLUMNS_IN_TABLE = 8;
  private static final int MOST_TABLES = 6;

  /** Tables after the first are added up to this many cells. */
  private static final int MOST_CELLS = 1_500;

  private ColumnSection() {}

  static Section of(ClusterShares shares, List<Contrast> contrasts) {
    int tables =
        Math.max(1, Math.min(MOST_TABLES, MOST_CELLS / (COLUMNS_IN_TABLE * shares.clusters())));
    boolean ranks = contrasts.size() > COLUMNS_IN_TABLE && shares.clusters() > 1;
    List<Contrast> shown =
        Arrays.stream(
                Vectors.order(contrasts.size(), at -> ranks ? -contrasts.get(at).strength() : 0))
            .limit((long) tables * COLUMNS_IN_TABLE)
            .mapToObj(contrasts::get)
            .toList();
    List<Tag> body = new ArrayList<>();
    if (contrasts.size() > COLUMNS_IN_TABLE) {
      body.add(
          Tag.of(
              "p",
              (ranks
                      ? "The clusters differ most in these %s of the %s."
                      : "These are the first %s of the %s.")
                  .formatted(COLUMNS_IN_TABLE, Wording.count(contrasts.size(), "column"))));
    }
    body.add(table(shares, shown, 0));
    if (shown.size() > COLUMNS_IN_TABLE) {
      Tag more = Tag.of("div");
      for (int first = COLUMNS_IN_TABLE; first < shown.size(); first += COLUMNS_IN_TABLE) {
        more.add(table(shares, shown, first));
      }
      body.add(
          HtmlTables.fold(Wording.count(shown.size() - COLUMNS_IN_TABLE, "more column"), more));
    }
    body.add(
        Tag.of(
            "p.note",
            key(shown, shares.clusters() > 1)
                + (shown.size() < contrasts.size()
                    ? "The summary's profiles hold every column."
                    : "")));
    return new Section("columns", "Means, column by column", body);
  }

  private static Tag table(ClusterShares shares, List<Contrast> shown, int first) {
    List<Contrast> columns = shown.subList(first, Math.min(shown.size(), first + COLUMNS_IN_TABLE));
    Tag head = Tag.of("tr").add(Tag.of("th", "Cluster"));
    columns.forEach(each -> head.add(Tag.of("th").breakable(Wording.name(each.column()))));
    return HtmlTables.bySize(
        "table.columns",
        head,
        "cluster",
        shares.clusters(),
        place ->
            Tag.of("tr")
                .add(Tag.of("td").add(Palette.badge(shares.id(place))))
                .add(columns.stream().map(each -> each.cell(place)).toList()));
  }

  private static String key(List<Contrast> shown, boolean shaded) {
    String numbers =
        "Numbers are means ± standard deviations"
            + (shaded ? ": orange above the mean of all rows, blue below. " : ". ");
    String categories =
        "A category shows its commonest value and that value's share"
            + (shaded ? ", in green if it is much rarer in the other rows. " : ". ");
    return (shown.stream().anyMatch(NumberContrast.class::isInstance) ? numbers : "")
        + (shown.stream().anyMatch(CategoryContrast.class::isInstance) ? categories : "");
  }
}
