package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.List;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/**
 * The fit's answer with the coarser and the finer one, of which radio buttons and the style show
 * one.
 */
final class AnswerSwitch {
  private AnswerSwitch() {}

  /** {@code own} is what the page shows of the fit's own clusters. */
  static Tag of(FitResult result, List<Section> own, String asking) {
    Verdict verdict = result.summary().verdict();
    Tag answers = Tag.of("div.answers");
    List<Tag> views = new ArrayList<>(List.of(view("own", own)));
    Integer coarser = verdict.coarser();
    Integer finer = verdict.finer();
    if (coarser != null) {
      answers.add(button("coarser", "Coarser", coarser));
      views.add(other(result, "coarser", coarser, asking));
    }
    if (coarser != null || finer != null) {
      answers.add(button("own", "This answer", result.summary().clusters()));
    }
    if (finer != null) {
      answers.add(button("finer", "Finer", finer));
      views.add(other(result, "finer", finer, asking));
    }
    return answers.add(views);
  }

  private static List<Tag> button(String answer, String words, int clusters) {
    Tag radio =
        Tag.of("input").set("type", "radio").set("name", "answer").set("id", "show-" + answer);
    return List.of(
        answer.equals("own") ? radio.set("checked", "checked") : radio,
        Tag.of("label", words + ": " + Wording.count(clusters, "cluster"))
            .set("for", "show-" + answer));
  }

  private static Tag view(String answer, List<Section> sections) {
    return Tag.of("div.view." + answer).add(sections.stream().map(Section::render).toList());
  }

  private static Tag other(FitResult result, String answer, int clusters, String asking) {
    ClusterShares shares = ClusterShares.of(result.model().withClusters(clusters));
    List<Section> sections =
        new ArrayList<>(List.of(ProfileSection.ofOtherCut(shares, asking + clusters)));
    MapSection.of(result, shares).ifPresent(sections::add);
    DistributionSection.of(result.rows(), shares).ifPresent(sections::add);
    return view(
        answer,
        sections.stream()
            .map(each -> new Section(answer + "-" + each.id(), each.title(), each.body()))
            .toList());
  }
}
