package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.Headline;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** What a mixture found, for the top of its page. */
final class Finding {
  private static final double LEAST_LABELLED_SHARE = 0.05;

  private Finding() {}

  private static String sentence(FitSummary summary) {
    long placed = summary.profiles().stream().mapToLong(ClusterProfile::size).sum();
    String rows = Wording.count(placed, "row");
    if (summary.clusters() == 1) {
      return rows + (placed == 1 ? " forms" : " form") + " a single cluster";
    }
    return rows
        + (isCutByUser(summary) ? " are cut into " : " fall into ")
        + Wording.count(summary.clusters(), "cluster");
  }

  static boolean isCutByUser(FitSummary summary) {
    return summary.settings().containsKey(Detail.CLUSTERS.name());
  }

  static Headline headline(FitResult result, ClusterShares shares, VerdictText verdict) {
    FitSummary summary = result.summary();

    List<Tag> below = new ArrayList<>();
    if (shares.clusters() > 1) {
      below.add(stick(shares));
    }
    if (!verdict.sentences().isEmpty()) {
      below.add(
          Tag.of("ul.verdict")
              .add(verdict.sentences().stream().map(each -> Tag.of("li", each)).toList()));
    }
    return new Headline(
        verdict.isUnclear() ? VerdictText.NO_GROUPS : sentence(summary),
        verdict.isUnclear() ? verdict.division() : lead(summary, shares),
        below,
        List.of(
            Wording.count(summary.rows(), "row"),
            Wording.count(result.model().columns().size(), "column"),
            Wording.count(summary.components(), "component")),
        summary.exact(),
        state(summary));
  }

  private static Tag state(FitSummary summary) {
    if (summary.uncertainty() != null) {
      return Settling.of(summary.warnings(), summary.diagnostics()).state();
    }
    return summary.diagnostics().converged()
        ? Tag.of("li", "One answer, no draws")
        : Headline.convergence(false);
  }

  private static String lead(FitSummary summary, ClusterShares shares) {
    if (shares.clusters() == 1) {
      return summary.rows() == 1
          ? "It takes more rows to find groups."
          : "The rows show groups, but the settings leave room for only one cluster.";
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
            : " Between draws or resamples, "
                + Wording.count(blurred, "cluster")
                + (blurred == 1 ? " changes." : " change."));
  }

  /** The stick, broken into the clusters' shares. */
  private static Tag stick(ClusterShares shares) {
    Tag stick = Tag.of("div.stick");
    double rest = 1;
    for (int place = 0; place < Math.min(shares.clusters(), HtmlTables.MOST_ROWS); place++) {
      double share = shares.share(place);
      rest -= share;
      Tag piece = piece(share, shares.colour(place)).set("title", shares.describe(place));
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
