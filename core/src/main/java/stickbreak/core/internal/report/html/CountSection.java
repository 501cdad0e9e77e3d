package stickbreak.core.internal.report.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The posterior of the number of components, topics or latent features. */
public final class CountSection {
  private static final int MOST_BARS = 60;
  private static final double TAIL = 0.025;

  private CountSection() {}

  /** {@code kept} is the number in the result. */
  public static Section of(Map<Integer, Double> shares, String noun, int kept, List<Tag> more) {
    NavigableMap<Integer, Double> posterior = new TreeMap<>(shares);
    int likeliest = Collections.max(posterior.entrySet(), Map.Entry.comparingByValue()).getKey();
    int low = quantile(posterior, TAIL);
    int high = quantile(posterior, 1 - TAIL);
    String sentence =
        "The sampler most often held %s%s.%s"
            .formatted(
                Wording.count(likeliest, noun),
                low == high
                    ? ""
                    : ", and " + Wording.range(low, high) + " in at least 95% of its rounds",
                high > kept
                    ? " That counts the slight ones that come and go; the result leaves them out,"
                        + " and keeps "
                        + Wording.whole(kept)
                        + "."
                    : "");
    List<Tag> body =
        new ArrayList<>(List.of(Tag.of("p", sentence), bars(posterior, noun + "s", low, high)));
    body.addAll(more);
    return new Section("count", "How sure is the count?", body);
  }

  private static int quantile(NavigableMap<Integer, Double> posterior, double share) {
    double below = 0;
    for (Map.Entry<Integer, Double> entry : posterior.entrySet()) {
      below += entry.getValue();
      if (below >= share) {
        return entry.getKey();
      }
    }
    return posterior.lastKey();
  }

  private static Tag bars(
      NavigableMap<Integer, Double> posterior, String plural, int low, int high) {
    int first = posterior.firstKey();
    int width = (posterior.lastKey() - first) / MOST_BARS + 1;
    Map<Integer, Double> bins = new TreeMap<>();
    posterior.forEach(
        (count, share) -> bins.merge(count - (count - first) % width, share, Double::sum));
    Chart chart =
        new Chart(
            new Axis(
                plural,
                Math.max(first == 0 ? -0.6 : 0.4, first - 2.6),
                Math.max(first + 4, posterior.lastKey() + width) + 1.6,
                1),
            new Axis("% of rounds", 0, 108 * Collections.max(bins.values()), 0),
            220,
            "The posterior of the number of " + plural);
    bins.forEach(
        (from, share) ->
            chart.add(
                chart
                    .box(
                        from + width > low && from <= high ? "rect.likely" : "rect.unlikely",
                        from - 0.5 + 0.08 * width,
                        from - 0.5 + 0.92 * width,
                        0,
                        100 * share)
                    .add(
                        Svg.tooltip(
                            Wording.range(from, from + width - 1L)
                                + ": "
                                + Wording.percent(share)))));
    return chart.figure("");
  }
}
