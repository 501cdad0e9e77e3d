package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.mixture.summary.CredibleBall;
import stickbreak.core.internal.mixture.summary.Uncertainty;
import stickbreak.core.internal.report.html.ConvergenceSection;
import stickbreak.core.internal.report.html.CountSection;
import stickbreak.core.internal.report.html.Page;
import stickbreak.core.internal.report.html.RunSection;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** A fit as one HTML document. Its size does not grow with the rows or the rounds. */
public final class MixtureReport {
  private MixtureReport() {}

  /**
   * {@code command} repeats the fit; without one the page lists only the settings, and names params
   * for flags. {@code warnings} stand in place of the fit's own.
   */
  public static String html(FitResult result, @Nullable String command, List<String> warnings) {
    FitSummary summary = result.summary();
    ClusterShares shares = ClusterShares.of(summary);
    List<Contrast> contrasts = Contrast.all(result.model(), shares);
    List<Section> sections = new ArrayList<>();

    Changes changes = summary.changes();
    if (changes != null) {
      sections.add(ChangeSection.of(changes));
    }
    sections.add(MapSection.of(result));
    sections.add(
        ProfileSection.of(shares, contrasts, result.model().encoding().words().length > 0));
    if (!contrasts.isEmpty()) {
      sections.add(ColumnSection.of(shares, contrasts));
    }
    sections.add(TreeSection.of(result));
    Uncertainty uncertainty = summary.uncertainty();
    if (uncertainty == null) {
      sections.add(
          ConvergenceSection.withoutDraws(
              result.trace(), summary.sampler(), summary.diagnostics()));
    } else {
      sections.add(
          CountSection.of(
              uncertainty.components(),
              "component",
              summary.components(),
              List.of(clusters(uncertainty.credibleBall()))));
      sections.add(
          ConvergenceSection.of(
              result.trace(),
              summary.diagnostics(),
              "Components",
              Settling.of(summary.warnings(), summary.diagnostics()).callout()));
    }
    sections.add(RunSection.of(command, facts(result)));
    return Page.render(
        Finding.headline(
            result, new VerdictText(summary, command == null ? "clusters=" : "--clusters ")),
        warnings,
        sections);
  }

  private static Tag clusters(CredibleBall ball) {
    return Tag.of(
        "p",
        "Given the cut of the tree, the %s of the draws that lie nearest to this result have %s%s. The furthest of them agrees with it to an adjusted Rand index of %s, where 1 is the same clustering."
            .formatted(
                Wording.percent(ball.level()),
                Wording.range(ball.fewestClusters(), ball.mostClusters()),
                ball.mostClusters() == 1 ? " cluster" : " clusters",
                Wording.fixed(ball.edgeAri(), 2)));
  }

  private static Map<String, String> facts(FitResult result) {
    FitSummary summary = result.summary();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Columns", RunSection.names(result.model().columns()));
    if (!summary.features().constantColumns().isEmpty()) {
      facts.put("Constant, so unused", RunSection.names(summary.features().constantColumns()));
    }
    if (!summary.describeFeatures().isEmpty()) {
      facts.put("Preparation", String.join(" ", summary.describeFeatures()));
    }
    facts.put("Settings", RunSection.settings(summary.settings()));
    facts.put(
        "Ran on",
        "the %s engine, with the %s kernel".formatted(summary.engine(), summary.kernel()));
    facts.put(
        "Seconds",
        summary.seconds().entrySet().stream()
            .map(each -> each.getKey() + " " + Wording.fixed(each.getValue(), 1))
            .collect(Collectors.joining(", ")));
    return facts;
  }
}
