package stickbreak.core.internal.report.html;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Tables that stay short on the page, and small in the file, however much they list. */
public final class HtmlTables {
  public static final int MOST_ROWS = 200;
  private static final int OPEN_ROWS = 12;

  private HtmlTables() {}

  static Tag of(String selector, Tag head, List<Tag> rows) {
    return Tag.of("div.scroll")
        .add(Tag.of(selector).add(Tag.of("thead").add(head), Tag.of("tbody").add(rows)));
  }

  /** Of things in the order of falling size: the largest, and the others behind a fold. */
  public static Tag bySize(
      String selector, Tag head, String noun, int count, IntFunction<Tag> row) {
    List<Tag> rows = IntStream.range(0, Math.min(count, MOST_ROWS)).mapToObj(row).toList();
    // A fold over only a few rows would save nothing.
    int open = count <= OPEN_ROWS + 4 ? count : OPEN_ROWS;
    Tag all = Tag.of("div").add(of(selector, head, rows.subList(0, open)));
    if (open < count) {
      Tag rest = of(selector, head, rows.subList(open, rows.size()));
      Tag fold = fold(Wording.count(rows.size() - open, "smaller " + noun), rest);
      if (count > MOST_ROWS) {
        String unlisted = Wording.count(count - MOST_ROWS, "smallest " + noun);
        fold.add(Tag.of("p.note", "Not listed: the " + unlisted + "."));
      }
      all.add(fold);
    }
    return all;
  }

  public static Tag fold(String summary, Tag hidden) {
    return Tag.of("details").add(Tag.of("summary", summary), hidden);
  }

  static Tag facts(Map<String, String> facts) {
    Tag list = Tag.of("dl");
    facts.forEach((name, value) -> list.add(Tag.of("dt", name), Tag.of("dd", value)));
    return list;
  }

  /** A name and its figure, of which a cell lists several. */
  public static Tag trait(String selector, String name, String figure) {
    return Tag.of(selector).add(Tag.of("bdi", name), Tag.of("small", figure));
  }

  /** A cell with a share, and a bar in the colour of the id. */
  public static Tag share(int id, double share, double largest) {
    Tag bar =
        Tag.of("span.bar")
            .set(
                "style",
                "width:"
                    + Math.round(64 * share / largest)
                    + "px;background:"
                    + Palette.colour(id));
    return Tag.of("td").add(Tag.of("span.share", Wording.percent(share)), bar);
  }
}
