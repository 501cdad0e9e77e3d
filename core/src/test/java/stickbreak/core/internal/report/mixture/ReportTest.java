package stickbreak.core.internal.report.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.model.RowMap;
import stickbreak.core.internal.mixture.refit.Changes;
import stickbreak.core.internal.report.html.Headline;
import stickbreak.core.internal.report.html.Page;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.settings.Message;

@Execution(ExecutionMode.CONCURRENT)
class ReportTest {
  private static final String MARKUP = "<script>alert(\"1 & 2\")</script>";

  /** The page's body closes every element, so it parses as XML. */
  private static Document parse(String html) throws Exception {
    String body = html.substring(html.indexOf("<body>"), html.indexOf("</html>"));
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(body)));
  }

  private static String find(Document page, String path) throws Exception {
    return XPathFactory.newInstance().newXPath().evaluate(path, page);
  }

  @ParameterizedTest
  @EnumSource
  void everyKindOfFitGivesAWholeSmallPage(ReportedFits kind) throws Exception {
    FitResult result = kind.run();
    String html =
        MixtureReport.html(
            result, null, result.summary().warnings().stream().map(Message::toString).toList());
    Document page = parse(html);

    assertThat(html).doesNotContain("NaN", "Infinity", "null").hasSizeLessThan(450_000);
    assertThat(html)
        .containsSubsequence(
            Stream.of("profiles", "map", "tree", "count", "convergence", "run")
                .map(id -> "<section id=\"" + id + "\">")
                .toList());
    assertThat(find(page, "//h1"))
        .startsWith(
            result.summary().verdict().clearGroups() || kind == ReportedFits.ONE_ROW
                ? Wording.count(result.summary().rows(), "row")
                : "The rows show no clear groups");
    assertThat(find(page, "count(//*[@id='profiles']//tbody/tr)"))
        .isEqualTo(Integer.toString(result.summary().clusters()));
    assertThat(find(page, "//*[@id='convergence']/p/b").startsWith("Yes"))
        .isEqualTo(result.summary().diagnostics().converged());
    assertThat(find(page, "//header").contains("The fit was in an embedding"))
        .isEqualTo(result.model().isEmbedded());
    assertThat(find(page, "//figcaption").contains("view of the embedding"))
        .isEqualTo(result.model().isEmbedded());
  }

  @Test
  void theHeadlineGivesTheVerdictAndDoesNotAlarmAboutComponents() throws Exception {
    FitResult result = ReportedFits.ONE_COLUMN.run();
    Document page = parse(MixtureReport.html(result, "stickbreak fit", List.of()));

    assertThat(result.summary().diagnostics().converged()).isFalse();
    assertThat(find(page, "//header"))
        .contains("The answer is stable", "coarser answer, give --clusters 2.", "Sampler settled");
    assertThat(find(page, "//*[@id='convergence']")).contains("For the clusters, yes.", "R-hat");
    assertThat(
            Settling.of(
                List.of(Message.of("The sampler has not converged: its chains differ.")),
                result.summary().diagnostics()))
        .isEqualTo(Settling.CLUSTERS_DRIFT);
  }

  @Test
  void thePageLeadsWithTheClustersAndCanSwitchToTheCoarserAnswer() throws Exception {
    String html = MixtureReport.html(ReportedFits.ONE_COLUMN.run(), null, List.of());
    assertThat(html)
        .containsSubsequence(
            Stream.of(
                    "show-coarser",
                    "show-own",
                    "profiles",
                    "distributions",
                    "typical",
                    "oddest",
                    "coarser-profiles",
                    "coarser-map",
                    "convergence")
                .map(id -> "id=\"" + id + "\"")
                .toList());
    assertThat(find(parse(html), "count(//*[@id='coarser-profiles']//*[@class='rule'])"))
        .isEqualTo("2");
  }

  @Test
  void everyRowHasAPlaceOnTheMapEvenWithMissingCells() {
    for (ReportedFits kind : List.of(ReportedFits.CHAINS, ReportedFits.MIXED)) {
      FitResult result = kind.run();
      RowMap map = result.model().annotations().map();
      assertThat(result.rows().uniform())
          .isNotEmpty()
          .allMatch(
              row ->
                  Double.isFinite(
                      Vectors.sum(map.place(result.model(), row.values(), row.component()))));
    }
  }

  @Test
  void aUsersTextStaysText() throws Exception {
    Document page =
        parse(
            MixtureReport.html(
                ReportedFits.MIXED.run(), MARKUP, List.of("Raise --rounds " + MARKUP)));

    assertThat(find(page, "//code")).isEqualTo(MARKUP);
    assertThat(find(page, "//*[@id='warnings']//li")).isEqualTo("Raise --rounds " + MARKUP);
    assertThat(find(page, "//*[@id='profiles']")).contains("x2 = <b>west</b>");
    assertThat(Tag.of("a").set("title", "\"><")).hasToString("<a title=\"&quot;&gt;&lt;\"></a>");
  }

  @Test
  void aRefitShowsItsChangesUnderTheKeptIds() throws Exception {
    Document page = parse(MixtureReport.html(ReportedFits.REFIT.run(), null, List.of()));

    assertThat(find(page, "//*[@id='changes']//ul")).isEqualTo("New3Gone2");
    assertThat(find(page, "//*[@id='changes']//tr[td[1]='0']")).startsWith("050%17%x1");
    assertThat(find(page, "//*[@id='profiles']//tbody/tr[1]/td[1]")).startsWith("3high");
    assertThat(find(page, "//*[@class='labels']")).isEqualTo("310");
  }

  @Test
  void splitsAndMergesNameBothSides() throws Exception {
    Changes changes =
        new Changes(
            List.of(),
            List.of(),
            List.of(new Changes.Split(1, List.of(1, 7))),
            List.of(new Changes.Merge(List.of(2, 4), 2)),
            List.of());
    Headline blank = new Headline("", "", List.of(), List.of(), true, Tag.of("li"));
    Document page = parse(Page.render(blank, List.of(), List.of(ChangeSection.of(changes))));

    assertThat(find(page, "//section//li[1]")).isEqualTo("Split1 into 17");
    assertThat(find(page, "//section//li[2]")).isEqualTo("Merged24 into 2");
  }

  @Test
  void thePageDoesNotGrowWithTheRows() {
    assertThat(size(6_000)).isLessThan(1.1 * size(2_000));
  }

  private static double size(int rows) {
    FitResult result =
        Labelled.blobs(rows, new double[] {0, 0}, new double[] {9, 0}).fit(ReportedFits.brief());
    return MixtureReport.html(
            result, null, result.summary().warnings().stream().map(Message::toString).toList())
        .length();
  }
}
