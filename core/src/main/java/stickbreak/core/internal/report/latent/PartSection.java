package stickbreak.core.internal.report.latent;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import stickbreak.core.internal.latent.api.LatentKind;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.report.html.HtmlTables;
import stickbreak.core.internal.report.html.Palette;
import stickbreak.core.internal.report.html.Section;
import stickbreak.core.internal.report.html.Svg;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** Each topic's top words, or each feature's effects. */
final class PartSection {
  private static final int TOP_WORDS = 10;
  private static final int TOP_EFFECTS = 6;
  private static final int MOST_BARS = 120;

  private PartSection() {}

  static Section of(NamedModel model) {
    return switch (model.kind().profile()) {
      case WORDS ->
          of(
              model,
              "Top words",
              part -> words(model, part),
              "Beside each word is its share of the %s.");
      case EFFECTS ->
          of(
              model,
              "Largest effects",
              part -> effects(model, part),
              "▲ and ▼ mark what a %s raises and lowers. The bars show its effect on every column,"
                  + " in their order.");
    };
  }

  /** {@code note} has a place for what one part is called. */
  private static Section of(
      NamedModel model, String heading, IntFunction<Tag> profile, String note) {
    LatentKind kind = model.kind();
    MembershipModel numbers = model.numbers();
    Tag head =
        Tag.of("tr")
            .add(
                Tag.of("th", Wording.capitalised(kind.noun())),
                Tag.of("th", "Share of " + kind.shares().whole()),
                Tag.of("th", heading));
    IntFunction<Tag> row =
        part ->
            Tag.of("tr")
                .add(
                    Tag.of("td").add(Palette.badge(part)),
                    HtmlTables.share(part, numbers.share(part), numbers.share(0)),
                    profile.apply(part));
    Tag table = HtmlTables.bySize("table.parts", head, kind.noun(), numbers.parts(), row);
    return new Section(
        kind.name(),
        "The " + kind.name(),
        List.of(table, Tag.of("p.note", note.formatted(kind.noun()))));
  }

  private static Tag words(NamedModel model, int topic) {
    return Tag.of("td")
        .add(
            model.traits(topic, TOP_WORDS).stream()
                .map(
                    word ->
                        HtmlTables.trait(
                            "span.trait",
                            Wording.name(word.label()),
                            Wording.percent(word.value())))
                .toList());
  }

  private static Tag effects(NamedModel model, int feature) {
    List<NamedModel.Trait> traits = model.traits(feature, TOP_EFFECTS);
    if (traits.isEmpty()) {
      return Tag.of("td.note", "None");
    }
    double largest = Math.abs(traits.get(0).value());
    return Tag.of("td")
        .add(
            traits.stream()
                .map(
                    trait ->
                        HtmlTables.trait(
                            trait.value() > 0 ? "span.trait.above" : "span.trait.below",
                            Wording.name(trait.label()),
                            Wording.number(trait.value(), largest / 100)))
                .toList())
        .add(bars(model.numbers().profile(feature), largest, Palette.colour(feature)));
  }

  /** Where columns are many, a bar stands for the largest effect among its neighbours. */
  private static Tag bars(double[] effects, double largest, String colour) {
    int span = (effects.length + MOST_BARS - 1) / MOST_BARS;
    int count = (effects.length + span - 1) / span;
    double step = Math.min(16, 600.0 / count);
    StringBuilder path = new StringBuilder();
    for (int bar = 0; bar < count; bar++) {
      double effect =
          Arrays.stream(effects, bar * span, Math.min(effects.length, (bar + 1) * span))
              .reduce(0, (one, other) -> Math.abs(other) > Math.abs(one) ? other : one);
      path.append('M')
          .append(Svg.point((bar + 0.5) * step, 16))
          .append('v')
          .append(Wording.pixels(-15 * effect / largest));
    }
    return Svg.canvas(600, 32, "The effect on each column")
        .add(
            Svg.line("path.level", 0, 16, count * step, 16),
            Tag.of("path")
                .set("d", path.toString())
                .set("stroke", colour)
                .set("stroke-width", 0.75 * step));
  }
}
