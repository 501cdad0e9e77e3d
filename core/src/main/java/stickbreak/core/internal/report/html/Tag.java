package stickbreak.core.internal.report.html;

import java.util.List;

/** An HTML or SVG element. All text and all attribute values are escaped on the way in. */
public final class Tag {
  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  private Tag(String name) {
    this.name = name;
  }

  /** From a name and its classes, as in {@code td.number}. */
  public static Tag of(String selector) {
    int dot = selector.indexOf('.');
    return dot < 0
        ? new Tag(selector)
        : new Tag(selector.substring(0, dot))
            .set("class", selector.substring(dot + 1).replace('.', ' '));
  }

  public static Tag of(String selector, String text) {
    return of(selector).text(text);
  }

  public Tag set(String attribute, String value) {
    attributes.append(' ').append(attribute).append("=\"").append(escape(value)).append('"');
    return this;
  }

  public Tag set(String attribute, double pixels) {
    return set(attribute, Wording.pixels(pixels));
  }

  public Tag text(String text) {
    content.append(escape(text));
    return this;
  }

  /** Text whose lines may also break after an underscore. */
  public Tag breakable(String text) {
    content.append(escape(text).replace("_", "_<wbr/>"));
    return this;
  }

  public Tag add(Tag... children) {
    return add(List.of(children));
  }

  public Tag add(List<Tag> children) {
    children.forEach(content::append);
    return this;
  }

  @Override
  public String toString() {
    return "<" + name + attributes + ">" + content + "</" + name + ">";
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      switch (letter) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        // A parser would turn it into a line feed.
        case '\r' -> escaped.append("&#13;");
        default -> escaped.append(letter);
      }
    }
    return escaped.toString();
  }
}
