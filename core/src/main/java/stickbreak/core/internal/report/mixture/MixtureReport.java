package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.mixture.summary.Uncertainty;
import stickbreak.core.internal.report.html.ConvergenceSection;
import stickbreak.core.internal.report.html.CountSection;
import stickbreak.core.internal.report.html.Page;
import stickbreak.core.internal.report.html.RunSection;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.WarningSection;

/** A fit as one HTML document. Its size does not grow with the rows or the rounds. */
public final class MixtureReport {
  private MixtureReport() {}

  /**
   * {@code command} repeats the fit; without one the page lists only the settings. {@code warnings}
   * stand in place of the fit's own.
   */
  public static String html(FitResult result, @Nullable String command, List<String> warnings) {
    FitSummary summary = result.summary();
    ClusterShares shares = ClusterShares.of(summary);
    List<Contrast> contrasts = Contrast.all(result.model(), shares);
    List<Section> sections = new ArrayList<>();
    if (!warnings.isEmpty()) {
      sections.add(WarningSection.of(warnings));
    }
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
      sections.add(ConvergenceSection.withoutDraws(result.trace(), summary));
    } else {
      sections.add(CountSection.of(uncertainty, summary.components()));
      sections.add(ConvergenceSection.of(result.trace(), summary.diagnostics(), "Components"));
    }
    sections.add(RunSection.of(result, command));
    return Page.render(
        Finding.sentence(summary), Finding.header(result, warnings.size()), sections);
  }
}
