package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stickbreak.core.internal.mixture.describe.Distinction;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Rule;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** Each cluster's name, size, stability and rule, and what sets it apart from the other rows. */
final class ProfileSection {
  private static final double LEAST_STABILITY = 0.8;
  private static final int MOST_CATEGORIES = 3;

  private static final int MOST_OF_OTHER_CUT = 40;

  private static final String RULES =
      "A rule's precision is the share of the rows that meet it which are in the cluster, and its recall is the share of the cluster's rows that meet it. ";

  private final ClusterShares shares;
  private final List<ClusterProfile> profiles;
  private final Map<String, NumberContrast> numbers = new HashMap<>();
  private final List<CategoryContrast> categories = new ArrayList<>();

  private ProfileSection(ProfiledClusters clusters, List<Contrast> contrasts) {
    shares = clusters.shares();
    profiles = clusters.profiles();
    for (Contrast contrast : contrasts) {
      if (contrast instanceof NumberContrast number) {
        numbers.put(number.column(), number);
      } else if (contrast instanceof CategoryContrast category) {
        categories.add(category);
      }
    }
  }

  static boolean isBlurred(ClusterProfile profile) {
    return profile.stability() < LEAST_STABILITY;
  }

  private static Tag head(String last) {
    return Tag.of("tr")
        .add(
            Tag.of("th", "Cluster"),
            Tag.of("th.number", "Rows"),
            Tag.of("th", "Share"),
            Tag.of("th", last));
  }

  /** {@code asking} is what the user writes to get this cut. */
  static Section ofOtherCut(ClusterShares shares, String asking) {
    int listed = Math.min(MOST_OF_OTHER_CUT, shares.clusters());
    return new Section(
        "profiles",
        "The clusters",
        List.of(
            Tag.of(
                "p",
                "This is another cut of the same tree. To get its assignments, give %s.%s"
                    .formatted(
                        asking,
                        listed < shares.clusters()
                            ? " These are its " + listed + " largest clusters."
                            : "")),
            HtmlTables.bySize(
                "table.profiles",
                head("Rule"),
                "cluster",
                listed,
                place -> opening(shares, place).add(Tag.of("td").add(rule(shares, place)))),
            Tag.of(
                "p.note",
                RULES + "A few rows near the borders may then go to another cluster than here.")));
  }

  private static Tag opening(ClusterShares shares, int place) {
    return Tag.of("tr")
        .add(
            Tag.of("td").add(shares.label(place)),
            Tag.of("td.number", Wording.whole(shares.sizes()[place])),
            HtmlTables.share(shares.id(place), shares.share(place), shares.share(0)));
  }

  private static List<Tag> rule(ClusterShares shares, int place) {
    return shares.descriptions().get(place).map(Description::rule).stream()
        .map(
            rule ->
                Tag.of("div.rule")
                    .add(
                        Tag.of(
                            "bdi",
                            Wording.passage(
                                rule.text()
                                    .replace(" <= ", "\u00a0≤\u00a0")
                                    .replace(" > ", "\u00a0>\u00a0"))),
                        Tag.of(
                            "small",
                            "precision %s, recall %s"
                                .formatted(
                                    Wording.percent(rule.precision()),
                                    Wording.percent(rule.recall())))))
        .toList();
  }

  static Section of(ProfiledClusters clusters, List<Contrast> contrasts) {
    ClusterShares shares = clusters.shares();
    boolean words = shares.model().profiledColumns() == 0;
    boolean alone = shares.clusters() == 1;
    Tag head =
        head(words
                ? (alone ? "Commonest words" : "What sets it apart")
                : "Rule, and what sets it apart")
            .add(Tag.of("th.number", "Stability"));
    String traits =
        words
            ? (alone
                ? ""
                : "Beside each word is how many times commoner it is here than in all rows. ")
            : alone || contrasts.stream().noneMatch(NumberContrast.class::isInstance)
                ? ""
                : "▲ and ▼ mark a mean well above or below that of the other rows. ";
    return new Section(
        "profiles",
        "The clusters",
        List.of(
            HtmlTables.bySize(
                "table.profiles",
                head,
                "cluster",
                shares.clusters(),
                new ProfileSection(clusters, contrasts)::row),
            Tag.of(
                "p.note",
                (words || alone ? "" : RULES)
                    + traits
                    + "Stability is how well a cluster keeps its rows, across posterior draws or across"
                    + " resamples of the rows, whichever is worse: 1 is perfectly.")));
  }

  private Tag row(int place) {
    ClusterProfile profile = profiles.get(place);
    List<Tag> apart = new ArrayList<>(rule(shares, place));
    Rule rule = profile.rule();
    // Beside a rule in words, the columns are those of an embedding.
    if (rule == null
        || rule.conditions().stream().noneMatch(each -> each.kind() == ColumnKind.TEXT)) {
      apart.addAll(traits(place));
    }
    return opening(shares, place)
        .add(
            apart.isEmpty()
                ? Tag.of(
                    "td.note",
                    shares.clusters() == 1 ? "There is no other cluster" : "No single column")
                : Tag.of("td").add(apart),
            Tag.of(
                isBlurred(profile) ? "td.number.doubt" : "td.number",
                Wording.fixed(profile.stability(), 2)));
  }

  private List<Tag> traits(int place) {
    List<Tag> traits = new ArrayList<>();
    for (Distinction distinction : profiles.get(place).distinctive()) {
      NumberContrast number = numbers.get(distinction.column());
      String name = Wording.name(distinction.column());
      if (number == null) {
        traits.add(
            HtmlTables.trait(
                "span.trait",
                name,
                shares.clusters() == 1
                    ? ""
                    : "×" + Wording.fixed(Math.exp(distinction.effect()), 1)));
      } else {
        traits.add(
            HtmlTables.trait(
                distinction.effect() > 0 ? "span.trait.above" : "span.trait.below",
                name,
                number.centre(place)));
      }
    }
    record Telling(ClusterShapes.Category category, double gap) {}
    categories.stream()
        .flatMap(
            column ->
                column
                    .telling(place)
                    .map(value -> new Telling(value, column.gap(place, value)))
                    .stream())
        .sorted(Comparator.comparingDouble(telling -> -telling.gap()))
        .limit(MOST_CATEGORIES)
        .map(Telling::category)
        .forEach(
            value ->
                traits.add(
                    HtmlTables.trait(
                        "span.trait",
                        Wording.name(value.column()) + " = " + Wording.name(value.value()),
                        Wording.percent(value.share()))));
    return traits;
  }
}
