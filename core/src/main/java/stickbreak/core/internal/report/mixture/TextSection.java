package stickbreak.core.internal.report.mixture;

import java.util.List;
import java.util.Optional;
import stickbreak.core.internal.mixture.describe.OtherColumn;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** What each cluster's rows say, in the columns of text that were not fitted. */
final class TextSection {
  private static final int MOST_COLUMNS = 2;
  private static final int MOST_CLUSTERS = 60;

  private TextSection() {}

  static Optional<Section> of(ClusterShares shares, List<ClusterProfile> profiles) {
    List<Tag> tables =
        profiles.get(0).otherColumns().stream()
            .filter(column -> column.kind() == ColumnKind.TEXT)
            .limit(MOST_COLUMNS)
            .map(column -> table(shares, profiles, column))
            .toList();
    return tables.isEmpty()
        ? Optional.empty()
        : Optional.of(new Section("texts", "What the rows say", tables));
  }

  private static Tag table(ClusterShares shares, List<ClusterProfile> profiles, OtherColumn first) {
    String name = Wording.name(first.column());
    Tag head =
        Tag.of("tr")
            .add(
                Tag.of("th", "Cluster"),
                Tag.of(
                    "th",
                    "Telling words of "
                        + name
                        + (first.typicalTexts().isEmpty() ? "" : ", and typical rows")));
    return HtmlTables.bySize(
        "table.texts",
        head,
        "cluster",
        Math.min(MOST_CLUSTERS, profiles.size()),
        place -> {
          Tag cell = Tag.of("td");
          profiles.get(place).otherColumns().stream()
              .filter(column -> column.column().equals(first.column()))
              .forEach(
                  column -> {
                    column
                        .values()
                        .forEach(
                            word ->
                                cell.add(
                                    HtmlTables.trait(
                                        "span.trait",
                                        Wording.name(word.value()),
                                        Wording.percent(word.share()))));
                    column
                        .typicalTexts()
                        .forEach(text -> cell.add(Tag.of("blockquote", Wording.passage(text))));
                  });
          return Tag.of("tr").add(Tag.of("td").add(Palette.badge(shares.id(place))), cell);
        });
  }
}
