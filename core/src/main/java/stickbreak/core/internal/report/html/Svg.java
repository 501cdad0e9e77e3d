package stickbreak.core.internal.report.html;

/** The shapes of which charts are made. */
public final class Svg {
  /** Of the page's column, in pixels. */
  public static final int WIDTH = 880;

  private Svg() {}

  public static Tag canvas(double width, double height, String description) {
    return Tag.of("svg")
        .set("viewBox", "0 0 " + point(width, height))
        .set("role", "img")
        .set("aria-label", description);
  }

  /** Scrolls sideways where the picture would be too small to read. */
  public static Tag figure(Tag canvas, String caption) {
    Tag figure = Tag.of("figure").add(Tag.of("div.scroll").add(canvas));
    return caption.isEmpty() ? figure : figure.add(Tag.of("figcaption", caption));
  }

  public static String point(double x, double y) {
    return Wording.pixels(x) + " " + Wording.pixels(y);
  }

  public static Tag line(String selector, double x, double y, double toX, double toY) {
    return Tag.of(selector).set("d", "M" + point(x, y) + "L" + point(toX, toY));
  }

  public static Tag box(String selector, double x, double y, double width, double height) {
    return Tag.of(selector).set("x", x).set("y", y).set("width", width).set("height", height);
  }

  public static Tag text(String selector, double x, double y, String text) {
    return Tag.of(selector, text).set("x", x).set("y", y);
  }

  /** Text that reads upwards. */
  public static Tag upright(String selector, double x, double y, String text) {
    return Tag.of(selector, text).set("transform", "translate(" + point(x, y) + ")rotate(-90)");
  }

  public static Tag tooltip(String text) {
    return Tag.of("title", text);
  }
}
