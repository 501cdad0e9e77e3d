package stickbreak.core.internal.report.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.diagnostics.Mixing;
import stickbreak.core.internal.runtime.run.TracePoint;

/** The chains' traces, under a plain verdict on them. */
public final class ConvergenceSection {
  private static final int MOST_CHAINS = 8;

  /** Of all chains in one chart. Each span of rounds is drawn by its lowest and highest value. */
  private static final int MOST_SPANS = 600;

  private record Quantity(
      String key, String name, ToDoubleFunction<TracePoint> value, int leastStep) {}

  private ConvergenceSection() {}

  /** {@code parts} names what the chains count, as in "Components". */
  public static Section of(List<TracePoint> trace, Diagnostics diagnostics, String parts) {
    return of(trace, diagnostics, parts, null);
  }

  /** A {@code callout} stands in place of the diagnostics' verdict. */
  public static Section of(
      List<TracePoint> trace, Diagnostics diagnostics, String parts, @Nullable Tag callout) {
    List<List<TracePoint>> chains =
        List.copyOf(
            trace.stream()
                .collect(
                    Collectors.groupingBy(TracePoint::chain, TreeMap::new, Collectors.toList()))
                .values());
    List<List<TracePoint>> drawn = chains.subList(0, Math.min(MOST_CHAINS, chains.size()));
    int rounds = (int) chains.get(0).stream().filter(TracePoint::kept).count();
    int burnIn = chains.get(0).size() - rounds;
    List<Tag> body =
        new ArrayList<>(
            List.of(callout == null ? verdict(diagnostics, rounds, chains.size()) : callout));
    for (Quantity quantity :
        List.of(
            new Quantity("log_posterior", "Log posterior", TracePoint::logPosterior, 0),
            new Quantity("components", parts, TracePoint::components, 1),
            new Quantity("alpha", "Concentration", TracePoint::concentration, 0))) {
      Mixing mixing = diagnostics.quantities().get(quantity.key());
      // A fixed concentration has no diagnostics.
      if (mixing != null || !quantity.key().equals("alpha")) {
        Tag title = Tag.of("h3", quantity.name());
        body.add(mixing == null ? title : title.add(figures(mixing)));
        body.add(trace(quantity, drawn, burnIn));
      }
    }
    body.add(
        Tag.of(
            "p.note",
            "Rounds run from left to right"
                + (burnIn > 0
                    ? "; the first " + Wording.whole(burnIn) + ", shaded, were discarded. "
                    : ". ")
                + (chains.size() == 1
                    ? ""
                    : "Each chain has a colour"
                        + (drawn.size() < chains.size()
                            ? ", and the first " + MOST_CHAINS + " are drawn. "
                            : ". "))
                + "A good trace is a level band, with R-hat at most %s and at least %s effective samples."
                    .formatted(
                        Wording.fixed(Diagnostics.GOOD_R_HAT, 2),
                        Wording.fixed(Diagnostics.ENOUGH_SAMPLES, 0))));
    return new Section("convergence", "Did the sampler converge?", body);
  }

  /** For a fit that gives one answer. */
  public static Section withoutDraws(
      List<TracePoint> trace, String sampler, Diagnostics diagnostics) {
    List<Tag> body = new ArrayList<>();
    body.add(
        Tag.of(
            "p",
            "The %s method is approximate. It gives one answer and no draws, so it cannot say how sure the number of components is, and stability rests on resamples and on how far the clusters overlap. The default sampler says more."
                .formatted(sampler)));
    if (sampler.equals("variational")) {
      String rounds = Wording.count(trace.size(), "round");
      body.add(
          diagnostics.converged()
              ? Tag.of(
                  "p.callout.good",
                  "The bound settled in " + rounds + ". A better answer may still exist.")
              : Tag.of(
                  "p.callout.doubt",
                  "The bound had not settled after " + rounds + ". Allow more rounds."));
      for (Quantity quantity :
          List.of(
              new Quantity("log_posterior", "Bound", TracePoint::logPosterior, 0),
              new Quantity("components", "Components", TracePoint::components, 1))) {
        body.add(Tag.of("h3", quantity.name()));
        body.add(trace(quantity, List.of(trace), 0));
      }
    }
    return new Section("convergence", "How sure is the answer?", body);
  }

  private static Tag verdict(Diagnostics diagnostics, int rounds, int chains) {
    String run = Wording.count(rounds, "kept round") + " of " + Wording.count(chains, "chain");
    if (diagnostics.converged()) {
      return Tag.of("p.callout.good")
          .add(Tag.of("b", "Yes. "))
          .text("Every trace is steady over " + run + ".")
          .text(
              chains == 1
                  ? " One chain cannot show that it missed a better answer; several make a stronger"
                      + " test."
                  : " The chains agree.");
    }
    boolean drifts =
        diagnostics.quantities().values().stream()
            .anyMatch(mixing -> mixing.rHat() > Diagnostics.GOOD_R_HAT);
    String reason =
        drifts
            ? "Over "
                + run
                + (chains == 1
                    ? ", the first half differs from the second."
                    : ", the chains differ from each other or still drift.")
            : "There is too little to tell from in " + run + ".";
    return Tag.of("p.callout.doubt")
        .add(Tag.of("b", "Not yet. "))
        .text(
            reason
                + " The uncertainty on this page may be understated. Keep more rounds for a fuller"
                + " posterior.");
  }

  private static Tag figures(Mixing mixing) {
    return Tag.of(
        Diagnostics.isGood(mixing) ? "small" : "small.doubt",
        "R-hat "
            + (mixing.rHat() > 100 ? "over 100" : Wording.fixed(mixing.rHat(), 2))
            + " · "
            + Wording.count((long) mixing.effectiveSamples(), "effective sample"));
  }

  private static Tag trace(Quantity quantity, List<List<TracePoint>> chains, int burnIn) {
    int rounds = chains.get(0).size();
    // The first rounds may lie so far off that the rest would look flat.
    DoubleSummaryStatistics range =
        chains.stream()
            .flatMap(chain -> chain.stream().skip(burnIn / 2))
            .mapToDouble(quantity.value())
            .summaryStatistics();
    Axis up = Axis.over("", range.getMin(), range.getMax(), quantity.leastStep());
    Chart chart =
        new Chart(
            new Axis("", 0, Math.max(1, rounds - 1), 1),
            up,
            130,
            quantity.name() + " by round",
            76);
    chart.add(chart.box("rect.discarded", 0, burnIn, up.low(), up.high()));
    int span = Math.max(1, (rounds * chains.size() + MOST_SPANS - 1) / MOST_SPANS);
    Comparator<TracePoint> byValue = Comparator.comparingDouble(quantity.value());
    for (int chain = 0; chain < chains.size(); chain++) {
      List<String> points = new ArrayList<>();
      for (int first = 0; first < rounds; first += span) {
        List<TracePoint> part = chains.get(chain).subList(first, Math.min(rounds, first + span));
        Stream.of(Collections.min(part, byValue), Collections.max(part, byValue))
            .distinct()
            .sorted(Comparator.comparingInt(TracePoint::round))
            .forEach(
                point ->
                    points.add(
                        Svg.point(
                            chart.x(point.round()),
                            chart.y(quantity.value().applyAsDouble(point)))));
      }
      chart.add(
          Tag.of("path.trace")
              .set("d", "M" + String.join(" ", points) + "h0")
              .set("stroke", Palette.colour(chain)));
    }
    return chart.figure("");
  }
}
