package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.report.html.Wording;

/**
 * A fit's verdict in plain sentences, for the report and the terminal alike.
 *
 * @param asking what the user writes before a number of clusters, to get that many
 * @param labelled whether known labels guided the clusters
 */
public record VerdictText(FitSummary summary, String asking, boolean labelled) {
  public static final String NO_GROUPS = "The rows show no clear groups";

  /** Whether to begin with {@link #NO_GROUPS}. Of one row it would be no news. */
  public boolean isUnclear() {
    return !summary.verdict().clearGroups() && summary.rows() > 1;
  }

  /** What follows {@link #NO_GROUPS}. */
  public String division() {
    if (summary.clusters() > 1) {
      return "The %s below are %s, and their borders are not gaps."
          .formatted(
              Wording.count(summary.clusters(), "cluster"),
              isSteered() ? "the division that was asked for" : "the most useful division");
    }
    Integer finer = summary.verdict().finer();
    return finer == null
        ? "No division of them is worth offering."
        : "If you need a division all the same, the most useful is %s%d.".formatted(asking, finer);
  }

  /** Whether the answer is stable, which others there are, and where it was found. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    // One component can be grouped in only one way, so its agreement is not measured.
    if (summary.components() > 1) {
      sentences.add(stability());
    }
    if (summary.outlierRows() > 0) {
      sentences.add(outliers(summary.outlierRows()));
    }
    Integer coarser = summary.verdict().coarser();
    if (coarser != null) {
      sentences.add("For the best coarser answer, give %s%d.".formatted(asking, coarser));
    }
    Integer finer = summary.verdict().finer();
    if (finer != null && !(isUnclear() && summary.clusters() == 1)) {
      sentences.add("For the best finer answer, give %s%d.".formatted(asking, finer));
    }
    if (summary.representation().equals(Representation.NEIGHBOURS.label())) {
      sentences.add(
          "The fit was in an embedding of the rows' nearest neighbours. Centres are in the input's columns.");
    }
    return sentences;
  }

  public static String outliers(long rows) {
    return rows == 1
        ? "1 row is an outlier, and has the cluster -1."
        : Wording.whole(rows) + " rows are outliers, and have the cluster -1.";
  }

  private String stability() {
    Verdict verdict = summary.verdict();
    return "The answer is %s: resamples of the rows agree with it at %s (1 is the same, 0 is chance%s)."
        .formatted(
            verdict.stable() ? "stable" : "not stable",
            Wording.fixed(
                verdict.stable()
                    ? verdict.agreement()
                    : Math.min(verdict.agreement(), Verdict.STABLE_AGREEMENT - 0.01),
                2),
            verdict.stable() ? "" : ", stable is from " + Verdict.STABLE_AGREEMENT);
  }

  /** Whether the user's bounds or labels had a say in the cut. */
  private boolean isSteered() {
    return Detail.SETTINGS.stream().anyMatch(each -> summary.settings().containsKey(each.name()))
        || labelled;
  }
}
