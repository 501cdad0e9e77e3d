package stickbreak.core.internal.report.mixture;

import java.util.List;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Svg;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** The tree that joins components into clusters, and where it is cut. */
final class TreeSection {
  private TreeSection() {}

  static Section of(FitResult result, ClusterShares shares) {
    FitSummary summary = result.summary();
    if (summary.components() == 1) {
      return new Section(
          "tree",
          "The tree and its cut",
          List.of(Tag.of("p", "One component fits all the rows, so there is no tree to cut.")));
    }
    String cut =
        "The model describes the rows with %s, and a tree joins the closest first. It is cut at %s%s%s."
            .formatted(
                Wording.count(summary.components(), "component"),
                Wording.count(summary.clusters(), "cluster"),
                Finding.isCutByUser(summary) ? ", as asked" : "",
                summary.clusters() == summary.components() ? ", one for each component" : "");
    List<String> others = summary.otherCuts().stream().map(Wording::whole).toList();
    String advice =
        others.isEmpty()
            ? ""
            : (others.size() == 1 ? " The next best cut is at " : " The next best cuts are at ")
                + Wording.list(others)
                + ".";
    return new Section(
        "tree",
        "The tree and its cut",
        List.of(
            Tag.of("p", cut + advice),
            Svg.figure(
                new Dendrogram(result.model(), shares).draw(summary.otherCuts()),
                "Height shows the order of the joins, not a distance. A saved model can be cut"
                    + " elsewhere with no refit.")));
  }
}
