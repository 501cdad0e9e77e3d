package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.report.html.Svg;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** A model's tree, over a bar for the rows of each component and a band for each cluster. */
final class Dendrogram {
  private static final int LEFT = 76;
  private static final int RIGHT = 96;
  private static final int TOP = 10;
  private static final int BAR = 36;

  /** Pixels for each leaf: with fewer than the first, labels stand upright. */
  private static final int ROOMY = 22;

  private static final int LEAST_STEP = 7;

  private final Model model;
  private final ClusterShares shares;
  private final List<Tree.Join> joins;
  private final List<List<Integer>> componentsOf;
  private final int joinsBelowCut;
  private final double step;
  private final double right;
  private final double base;
  private final double cut;

  /** The components from left to right. */
  private final List<Integer> leaves;

  Dendrogram(Model model, ClusterShares shares) {
    this.model = model;
    this.shares = shares;
    componentsOf = model.componentsByCluster();
    joins = model.tree().joins();
    joinsBelowCut = model.components() - model.clusters();
    step = Math.max(LEAST_STEP, (Svg.WIDTH - LEFT - RIGHT) / (double) model.components());
    right = LEFT + step * model.components();
    double height = Math.min(300, 40 + 22 * model.components());
    base = TOP + height;
    cut =
        base
            - height * Math.max(0.15, Math.min(0.85, (joinsBelowCut + 0.5) / (joins.size() + 0.5)));
    leaves = leaves();
  }

  /** In each join, the side with the larger cluster goes left. */
  private List<Integer> leaves() {
    List<List<Integer>> groupOf = new ArrayList<>();
    IntStream.range(0, model.components()).forEach(leaf -> groupOf.add(List.of(leaf)));
    for (Tree.Join join : joins) {
      List<Integer> both =
          Stream.of(groupOf.get(join.first()), groupOf.get(join.second()))
              .sorted(Comparator.comparingInt(group -> model.clusterOf(group.get(0))))
              .flatMap(List::stream)
              .toList();
      both.forEach(leaf -> groupOf.set(leaf, both));
    }
    return groupOf.get(0);
  }

  Tag draw(List<Integer> otherCuts) {
    Tag canvas =
        Svg.canvas(right + RIGHT, base + BAR + 64, "The tree of components, and its cut")
            .set("style", "min-width:" + Math.round(0.9 * (right + RIGHT)) + "px");
    List<Double> marked = new ArrayList<>(List.of(cut));
    for (int clusters : otherCuts) {
      int done = model.components() - clusters;
      double y = (level(done - 1) + level(done)) / 2;
      if (marked.stream().allMatch(other -> Math.abs(other - y) >= 13)) {
        marked.add(y);
        canvas.add(
            Svg.line("path.other", LEFT, y, right, y),
            Svg.text("text.start", right + 6, y, "or " + clusters));
      }
    }
    return canvas.add(
        branches(),
        Svg.line("path.cut", LEFT, cut, right, cut),
        Svg.text("text.start.label", right + 6, cut, Wording.count(model.clusters(), "cluster")),
        components(),
        clusters());
  }

  /** The height of a join: evenly spaced on each side of the cut. */
  private double level(int join) {
    return join < joinsBelowCut
        ? base - (base - cut) * (join + 1) / (joinsBelowCut + 1.0)
        : Math.max(
            TOP,
            cut
                - (cut - TOP)
                    * (join - joinsBelowCut + 1)
                    / Math.max(1.0, joins.size() - joinsBelowCut));
  }

  private Tag branches() {
    record Top(double x, double y) {}
    Top[] tops = new Top[leaves.size()];
    IntStream.range(0, tops.length).forEach(at -> tops[leaves.get(at)] = new Top(middle(at), base));
    StringBuilder[] below = new StringBuilder[model.clusters()];
    Arrays.setAll(below, place -> new StringBuilder());
    StringBuilder above = new StringBuilder();
    for (int at = 0; at <= joins.size(); at++) {
      if (at == joinsBelowCut) {
        for (int place = 0; place < below.length; place++) {
          Top top = tops[componentsOf.get(place).get(0)];
          below[place].append("M" + Svg.point(top.x(), top.y()) + "V" + Wording.pixels(cut));
        }
        Arrays.setAll(tops, leaf -> new Top(tops[leaf].x(), cut));
      }
      if (at < joins.size()) {
        Top first = tops[joins.get(at).first()];
        Top second = tops[joins.get(at).second()];
        Top joined = new Top((first.x() + second.x()) / 2, level(at));
        (at < joinsBelowCut ? below[model.clusterOf(joins.get(at).first())] : above)
            .append("M" + Svg.point(first.x(), first.y()) + "V" + Wording.pixels(joined.y()))
            .append("H" + Wording.pixels(second.x()) + "V" + Wording.pixels(second.y()));
        Arrays.setAll(
            tops,
            leaf -> tops[leaf].equals(first) || tops[leaf].equals(second) ? joined : tops[leaf]);
      }
    }
    Tag branches = Tag.of("g.branches").add(Tag.of("path.trunk").set("d", above.toString()));
    for (int place = 0; place < below.length; place++) {
      branches.add(
          Tag.of("path").set("d", below[place].toString()).set("stroke", shares.colour(place)));
    }
    return branches;
  }

  private Tag components() {
    long largest = Math.max(1, Arrays.stream(model.sizes()).max().orElseThrow());
    Tag all =
        Tag.of("g.components").add(Svg.text("text.end", LEFT - 8, base + 22 + BAR / 2.0, "rows"));
    if (step >= ROOMY) {
      all.add(Svg.text("text.end", LEFT - 8, base + 11, "component"));
    }
    double width = Math.min(28, 0.8 * step);
    for (int at = 0; at < leaves.size(); at++) {
      int component = leaves.get(at);
      int place = model.clusterOf(component);
      long rows = model.sizes()[component];
      double height = Math.max(1, BAR * (double) rows / (double) largest);
      all.add(
          Svg.box("rect", middle(at) - width / 2, base + 22 + BAR - height, width, height)
              .set("fill", shares.colour(place))
              .add(
                  Svg.tooltip(
                      "Component %s of cluster %s: %s"
                          .formatted(component, shares.id(place), Wording.count(rows, "row")))));
      if (step >= ROOMY) {
        all.add(Svg.text("text", middle(at), base + 11, Integer.toString(component)));
      }
    }
    return all;
  }

  private Tag clusters() {
    double top = base + BAR + 28;
    Tag all = Tag.of("g").add(Svg.text("text.end", LEFT - 8, top + 11, "cluster"));
    for (int at = 0; at < leaves.size(); ) {
      int place = model.clusterOf(leaves.get(at));
      int count = componentsOf.get(place).size();
      double width = count * step;
      double middle = LEFT + at * step + width / 2;
      String id = Integer.toString(shares.id(place));
      boolean fits = width >= 6 + 7 * id.length() && step >= 2 * LEAST_STEP;
      all.add(
          Svg.box("rect", middle - width / 2 + 1, top, width - 2, fits ? 22 : 6)
              .set("rx", 2)
              .set("fill", shares.colour(place))
              .add(Svg.tooltip(shares.describe(place))),
          fits
              ? Svg.text("text.on", middle, top + 11, id)
              : Svg.upright("text.end.tiny", middle, top + 9, id));
      at += count;
    }
    return all;
  }

  private double middle(int at) {
    return LEFT + (at + 0.5) * step;
  }
}
