package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** Each cluster's size, stability, and what sets it apart from the other rows. */
final class ProfileSection {
  private static final double LEAST_STABILITY = 0.8;
  private static final int MOST_CATEGORIES = 3;

  private final ClusterShares shares;
  private final Map<String, NumberContrast> numbers = new HashMap<>();
  private final List<CategoryContrast> categories = new ArrayList<>();

  private ProfileSection(ClusterShares shares, List<Contrast> contrasts) {
    this.shares = shares;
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

  static Section of(ClusterShares shares, List<Contrast> contrasts, boolean words) {
    boolean alone = shares.clusters() == 1;
    Tag head =
        Tag.of("tr")
            .add(
                Tag.of("th", "Cluster"),
                Tag.of("th.number", "Rows"),
                Tag.of("th", "Share"),
                Tag.of("th.number", "Stability"),
                Tag.of("th", words && alone ? "Commonest words" : "What sets it apart"));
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
                shares.areNamed() ? "table.profiles.named" : "table.profiles",
                head,
                "cluster",
                shares.clusters(),
                new ProfileSection(shares, contrasts)::row),
            Tag.of(
                "p.note",
                traits
                    + "Stability is how well a cluster keeps its rows, across posterior draws or across"
                    + " resamples of the rows, whichever is worse: 1 is perfectly.")));
  }

  private Tag row(int place) {
    ClusterProfile profile = shares.profiles().get(place);
    List<Tag> traits = traits(place);
    return Tag.of("tr")
        .add(
            Tag.of("td")
                .add(Palette.badge(profile.cluster()))
                .text(shares.name(place).isEmpty() ? "" : " " + shares.name(place)),
            Tag.of("td.number", Wording.whole(profile.size())),
            HtmlTables.share(profile.cluster(), shares.share(place), shares.share(0)),
            Tag.of(
                isBlurred(profile) ? "td.number.doubt" : "td.number",
                Wording.fixed(profile.stability(), 2)),
            traits.isEmpty()
                ? Tag.of(
                    "td.note",
                    shares.clusters() == 1 ? "There is no other cluster" : "No single column")
                : Tag.of("td").add(traits));
  }

  private List<Tag> traits(int place) {
    List<Tag> traits = new ArrayList<>();
    for (ClusterProfile.Distinction distinction : shares.profiles().get(place).distinctive()) {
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
