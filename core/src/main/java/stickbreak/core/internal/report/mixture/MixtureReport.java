package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    ClusterShares shares = ClusterShares.of(result.model());
    ProfiledClusters profiled = new ProfiledClusters(shares, summary.profiles());
    List<Contrast> contrasts = Contrast.all(result.model(), profiled);
    String asking = command == null ? "clusters=" : "--clusters ";
    RowSections rows = new RowSections(result, shares);
    List<Section> own = new ArrayList<>(List.of(ProfileSection.of(profiled, contrasts)));
    Stream.of(
            TextSection.of(shares, summary.profiles()),
            MapSection.of(result, shares),
            DistributionSection.of(result.rows(), shares),
            rows.typical(),
            rows.oddest())
        .forEach(section -> section.ifPresent(own::add));
    if (!contrasts.isEmpty()) {
      own.add(ColumnSection.of(shares, contrasts));
    }
    List<Tag> parts = new ArrayList<>();
    Changes changes = summary.changes();
    if (changes != null) {
      parts.add(ChangeSection.of(changes).render());
    }
    parts.add(AnswerSwitch.of(result, own, asking));
    List<Section> sections = new ArrayList<>(List.of(TreeSection.of(result, shares)));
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
    sections.forEach(section -> parts.add(section.render()));
    VerdictText verdict = new VerdictText(summary, asking, !result.model().names().isEmpty());
    return Page.of(Finding.headline(result, shares, verdict), warnings, parts);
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
