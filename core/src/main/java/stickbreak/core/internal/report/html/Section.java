package stickbreak.core.internal.report.html;

import java.util.List;

/** One titled part of the page. */
public record Section(String id, String title, List<Tag> body) {
  public Tag render() {
    return Tag.of("section").set("id", id).add(Tag.of("h2", title)).add(body);
  }
}
