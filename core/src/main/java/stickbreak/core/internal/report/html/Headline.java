package stickbreak.core.internal.report.html;

import java.util.List;

/**
 * The top of the page: what was found in a sentence, and how far to trust it.
 *
 * @param facts a few words each, which the status line begins with
 * @param state whether the fit has settled
 */
public record Headline(
    String sentence,
    String lead,
    List<Tag> pictures,
    List<String> facts,
    boolean exact,
    Tag state) {
  public static Tag convergence(boolean converged) {
    return Tag.of(converged ? "li.good" : "li.doubt", converged ? "Converged" : "Not converged");
  }

  Tag render(int warnings) {
    Tag status =
        Tag.of("ul.status")
            .add(facts.stream().map(fact -> Tag.of("li", fact)).toList())
            .add(
                Tag.of("li", exact ? "Exact sampler" : "Approximate sampler"),
                state,
                warnings == 0
                    ? Tag.of("li.good", "No warnings")
                    : Tag.of("li.doubt", Wording.count(warnings, "warning")));
    return Tag.of("header")
        .add(
            Tag.of("p.brand", "Stickbreak report"),
            Tag.of("h1", sentence + "."),
            Tag.of("p.lead", lead))
        .add(pictures)
        .add(status);
  }
}
