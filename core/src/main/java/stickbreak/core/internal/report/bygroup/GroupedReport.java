package stickbreak.core.internal.report.bygroup;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.bygroup.GroupSummary;
import stickbreak.core.internal.mixture.bygroup.GroupedFit;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.report.html.Headline;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Page;
import stickbreak.core.internal.report.html.RunSection;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** The fits of all groups as one HTML document. Its size does not grow with their number. */
public final class GroupedReport {
  private static final int MOST_CLUSTERS = 6;

  private GroupedReport() {}

  /** {@code command} repeats the fit. {@code warnings} stand in place of the fit's own. */
  public static String html(GroupedFit fit, @Nullable String command, List<String> warnings) {
    List<GroupSummary> fitted = fit.fitted();
    TreeMap<Integer, Integer> counts = new TreeMap<>();
    fitted.forEach(group -> counts.merge(group.clusters(), 1, Integer::sum));
    long stable = fitted.stream().filter(group -> group.outcome().equals("stable")).count();
    Headline headline =
        new Headline(
            "%s in %s"
                .formatted(
                    Wording.count(fit.clusters(), "cluster"),
                    Wording.count(fitted.size(), "group")),
            "Each value of %s has a model of its own, with %s %s. A cluster's number means something only within its group."
                .formatted(
                    Wording.name(fit.model().groupColumn()),
                    Wording.range(counts.firstKey(), counts.lastKey()),
                    counts.lastKey() == 1 ? "cluster" : "clusters"),
            List.of(),
            List.of(
                Wording.count(fit.rows(), "row"),
                Wording.count(fit.model().columns().size(), "column")),
            fit.exact(),
            Tag.of(
                stable == fitted.size() ? "li.good" : "li.doubt",
                "Stable in " + Wording.count(stable, "group")));
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Columns", RunSection.names(fit.model().columns()));
    facts.put("Settings", RunSection.settings(fit.settings().valuesOf(FitSettings.ALL)));
    return Page.render(
        headline,
        warnings,
        List.of(
            groups(fit.groups()), counts(counts, fitted.size()), RunSection.of(command, facts)));
  }

  private static Section groups(List<GroupSummary> groups) {
    Tag head =
        Tag.of("tr")
            .add(
                Tag.of("th", "Group"),
                Tag.of("th.number", "Rows"),
                Tag.of("th.number", "Clusters"),
                Tag.of("th", "Verdict"),
                Tag.of("th", "Largest clusters"));
    return new Section(
        "groups",
        "The groups",
        List.of(
            HtmlTables.bySize("table", head, "group", groups.size(), at -> row(groups.get(at)))));
  }

  private static Tag row(GroupSummary group) {
    List<Tag> clusters =
        group.profiles().stream()
            .limit(MOST_CLUSTERS)
            .map(
                profile ->
                    Tag.of("div")
                        .add(
                            Tag.of(
                                "bdi", profile.cluster() + ": " + Wording.passage(profile.name())))
                        .text(" (" + Wording.percent(profile.size() / (double) group.rows()) + ")"))
            .toList();
    return Tag.of("tr")
        .add(
            Tag.of("td").add(Tag.of("bdi", Wording.name(group.group()))),
            Tag.of("td.number", Wording.whole(group.rows())),
            Tag.of("td.number", Wording.whole(group.clusters())),
            Tag.of("td", group.outcome()),
            Tag.of("td").add(clusters));
  }

  private static Section counts(Map<Integer, Integer> counts, int groups) {
    double largest = Collections.max(counts.values()) / (double) groups;
    Tag body = Tag.of("tbody");
    counts.forEach(
        (clusters, count) ->
            body.add(
                Tag.of("tr")
                    .add(
                        Tag.of("td.number", Wording.whole(clusters)),
                        Tag.of("td.number", Wording.whole(count)),
                        HtmlTables.share(0, count / (double) groups, largest))));
    Tag head =
        Tag.of("tr")
            .add(
                Tag.of("th.number", "Clusters"),
                Tag.of("th.number", "Groups"),
                Tag.of("th", "Share"));
    return new Section(
        "counts",
        "How many clusters the groups have",
        List.of(Tag.of("div.scroll").add(Tag.of("table").add(Tag.of("thead").add(head), body))));
  }
}
