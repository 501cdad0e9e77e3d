package stickbreak.core.internal.report.mixture;

import java.util.List;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** The top of the page: what was found in a sentence, and how far to trust it. */
public final class Finding {
  private static final double LEAST_LABELLED_SHARE = 0.05;

  private Finding() {}

  static String sentence(FitSummary summary) {
    String rows = Wording.count(summary.rows(), "row");
    if (summary.clusters() == 1) {
      return rows + (summary.rows() == 1 ? " forms" : " form") + " a single cluster";
    }
    return rows
        + (isCutByUser(summary) ? " are cut into " : " fall into ")
        + Wording.count(summary.clusters(), "cluster");
  }

  static boolean isCutByUser(FitSummary summary) {
    return summary.settings().containsKey(Grouping.CLUSTERS.name());
  }

  public static Tag header(FitResult result, int warnings) {
    FitSummary summary = result.summary();
    ClusterShares shares = ClusterShares.of(summary);
    return header(
        sentence(summary),
        lead(summary, shares),
        shares.clusters() > 1 ? List.of(stick(shares)) : List.of(),
        status(
            List.of(
                Wording.count(result.model().columns().size(), "column"),
                Wording.count(summary.components(), "component")),
            summary.exact(),
            summary.uncertainty() == null && summary.diagnostics().converged()
                ? Tag.of("li", "One answer, no draws")
                : convergence(summary.diagnostics().converged()),
            warnings));
  }

  public static Tag header(String sentence, String lead, List<Tag> pictures, Tag status) {
    return Tag.of("header")
        .add(
            Tag.of("p.brand", "Stickbreak report"),
            Tag.of("h1", sentence + "."),
            Tag.of("p.lead", lead))
        .add(pictures)
        .add(status);
  }

  public static Tag status(List<String> facts, boolean exact, boolean converged, int warnings) {
    return status(facts, exact, convergence(converged), warnings);
  }

  private static Tag convergence(boolean converged) {
    return Tag.of(converged ? "li.good" : "li.doubt", converged ? "Converged" : "Not converged");
  }

  private static Tag status(List<String> facts, boolean exact, Tag state, int warnings) {
    return Tag.of("ul.status")
        .add(facts.stream().map(fact -> Tag.of("li", fact)).toList())
        .add(
            Tag.of("li", exact ? "Exact sampler" : "Approximate sampler"),
            state,
            warnings == 0
                ? Tag.of("li.good", "No warnings")
                : Tag.of("li.doubt", Wording.count(warnings, "warning")));
  }

  private static String lead(FitSummary summary, ClusterShares shares) {
    if (shares.clusters() == 1) {
      if (isCutByUser(summary) && summary.components() > 1) {
        return "That is the number that was asked for.";
      }
      return summary.rows() == 1
          ? "It takes more rows to find groups."
          : "The fit found no gap that sets one group of rows apart from another.";
    }
    String largest = Wording.percent(shares.share(0));
    String smallest = Wording.percent(shares.share(shares.clusters() - 1));
    String sizes =
        largest.equals(smallest)
            ? "Each holds %s of the rows.".formatted(largest)
            : "The largest holds %s of the rows and the smallest %s.".formatted(largest, smallest);
    long blurred = summary.profiles().stream().filter(ProfileSection::isBlurred).count();
    return sizes
        + (blurred == 0
            ? " Few rows are in doubt between them."
            : " "
                + Wording.count(blurred, "cluster")
                + (blurred == 1 ? " blurs" : " blur")
                + " into others at the edges.");
  }

  /** The stick, broken into the clusters' shares. */
  private static Tag stick(ClusterShares shares) {
    Tag stick = Tag.of("div.stick");
    double rest = 1;
    for (int place = 0; place < Math.min(shares.clusters(), HtmlTables.MOST_ROWS); place++) {
      double share = shares.share(place);
      rest -= share;
      Tag piece =
          piece(share, Palette.colour(shares.id(place))).set("title", shares.describe(place));
      if (share >= LEAST_LABELLED_SHARE) {
        piece.add(Tag.of("b", Integer.toString(shares.id(place))));
      }
      stick.add(
          share >= 2 * LEAST_LABELLED_SHARE ? piece.text(" " + Wording.percent(share)) : piece);
    }
    return shares.clusters() > HtmlTables.MOST_ROWS ? stick.add(piece(rest, "gray")) : stick;
  }

  private static Tag piece(double share, String colour) {
    return Tag.of("span").set("style", "flex:" + Math.round(1e4 * share) + ";background:" + colour);
  }
}
