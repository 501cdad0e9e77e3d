package stickbreak.core.internal.report.latent;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.latent.catalog.Inputs;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.report.html.ConvergenceSection;
import stickbreak.core.internal.report.html.CountSection;
import stickbreak.core.internal.report.html.Headline;
import stickbreak.core.internal.report.html.Page;
import stickbreak.core.internal.report.html.RunSection;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Wording;

/** A fit of topics or features as one HTML document. */
public final class MembershipReport {
  private MembershipReport() {}

  /** {@code command} repeats the fit. {@code warnings} stand in place of the fit's own. */
  public static String html(
      MembershipResult result, @Nullable String command, List<String> warnings) {
    NamedModel model = result.model();
    LatentKind kind = model.kind();
    String noun = kind.noun();
    int parts = model.numbers().parts();
    List<Section> sections = new ArrayList<>();

    if (parts > 0) {
      sections.add(PartSection.of(model));
    }
    sections.add(
        CountSection.of(
            result.fit().run().counts(), noun, model.numbers().sampledParts(), List.of()));
    sections.add(
        ConvergenceSection.of(
            result.fit().run().trace(), result.diagnostics(), Wording.capitalised(kind.name())));
    sections.add(RunSection.of(command, facts(result)));
    String sentence =
        "%s %s %s"
            .formatted(
                Wording.count(result.rows(), kind.input().row),
                result.rows() == 1 ? "holds" : "hold",
                parts == 0 ? "no " + noun : Wording.count(parts, noun));
    Headline headline =
        new Headline(
            sentence,
            lead(result),
            List.of(),
            List.of(Wording.count(model.inputs().columns().size(), kind.input().column)),
            result.fit().exact(),
            Headline.convergence(result.diagnostics().converged()));
    return Page.render(headline, warnings, sections);
  }

  private static String lead(MembershipResult result) {
    MembershipModel numbers = result.model().numbers();
    if (numbers.parts() == 0) {
      return "The fit found no pattern that some rows share and others lack.";
    }
    String largest = Wording.percent(numbers.share(0));
    String smallest = Wording.percent(numbers.share(numbers.parts() - 1));
    LatentKind.ShareWords words = result.model().kind().shares();
    double perplexity = result.fit().findings().getOrDefault("perplexity", Double.NaN);
    return (numbers.parts() == 1 ? words.leadForOne() : words.leadForSeveral())
            .formatted(largest, smallest)
        + result.model().grouping().map(sentence -> " " + sentence).orElse("")
        + (Double.isFinite(perplexity)
            ? " Held-out perplexity is " + Wording.number(perplexity, 0) + "."
            : "");
  }

  private static Map<String, String> facts(MembershipResult result) {
    Inputs inputs = result.model().inputs();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Columns",
        RunSection.names(
            inputs.textColumn() == null ? inputs.columns() : List.of(inputs.textColumn())));
    if (!result.model().background().isEmpty()) {
      facts.put("Background words", RunSection.names(result.model().background()));
    }
    facts.put("Settings", RunSection.settings(result.settings()));
    Map<String, Object> findings = new TreeMap<>();
    result
        .fit()
        .findings()
        .forEach((name, value) -> findings.put(name.replace('_', ' '), Wording.number(value, 0)));
    if (!findings.isEmpty()) {
      facts.put("Found", RunSection.settings(findings));
    }
    facts.put(
        "Ran on",
        "the %s engine, with the %s sampler".formatted(result.engine(), result.fit().sampler()));
    facts.put("Seconds", Wording.fixed(result.seconds(), 1));
    return facts;
  }
}
