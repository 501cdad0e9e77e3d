package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** What became of the previous model's clusters. */
final class ChangeSection {
  /** In standard deviations. */
  private static final double NOTABLE_SHIFT = 0.5;

  private ChangeSection() {}

  static Section of(Changes changes) {
    List<Tag> events = events(changes);
    List<Changes.Drift> drift =
        changes.drift().stream().sorted(Comparator.comparingDouble(each -> -each.share())).toList();
    List<Tag> body = new ArrayList<>();
    body.add(
        events.isEmpty()
            ? Tag.of("p", "No cluster is new or gone, and none has split or merged.")
            : Tag.of("ul.events").add(events));
    if (!drift.isEmpty()) {
      Tag head =
          Tag.of("tr")
              .add(
                  Tag.of("th", "Kept"),
                  Tag.of("th.number", "Share before"),
                  Tag.of("th.number", "Share now"),
                  Tag.of("th", "Largest move of a mean, in standard deviations"));
      body.add(
          HtmlTables.bySize(
              "table.drift", head, "cluster", drift.size(), at -> row(drift.get(at))));
    }
    return new Section("changes", "Since the previous model", body);
  }

  private static List<Tag> events(Changes changes) {
    List<Tag> events = new ArrayList<>();
    if (!changes.births().isEmpty()) {
      events.add(event("New", badges(changes.births())));
    }
    if (!changes.deaths().isEmpty()) {
      events.add(event("Gone", badges(changes.deaths())));
    }
    for (Changes.Split split : changes.splits()) {
      events.add(event("Split", into(List.of(split.from()), split.into())));
    }
    for (Changes.Merge merge : changes.merges()) {
      events.add(event("Merged", into(merge.from(), List.of(merge.into()))));
    }
    return events;
  }

  private static Tag event(String kind, Tag clusters) {
    return Tag.of("li").add(Tag.of("b", kind), clusters);
  }

  private static Tag into(List<Integer> before, List<Integer> now) {
    return badges(before).text(" into ").add(badges(now));
  }

  private static Tag badges(List<Integer> ids) {
    return Tag.of("span").add(ids.stream().map(Palette::badge).toList());
  }

  private static Tag row(Changes.Drift drift) {
    return Tag.of("tr")
        .add(
            Tag.of("td").add(Palette.badge(drift.cluster())),
            Tag.of("td.number", Wording.percent(drift.previousShare())),
            Tag.of("td.number", Wording.percent(drift.share())),
            move(drift));
  }

  private static Tag move(Changes.Drift drift) {
    String column = drift.column();
    if (column == null) {
      return Tag.of("td.note", "No numeric column");
    }
    double shift = Math.abs(drift.shift());
    if (shift < NOTABLE_SHIFT) {
      return Tag.of("td.note", "Steady: " + Wording.fixed(shift, 1));
    }
    String selector = drift.shift() > 0 ? "span.trait.above" : "span.trait.below";
    return Tag.of("td")
        .add(HtmlTables.trait(selector, Wording.name(column), Wording.fixed(shift, 1)));
  }
}
