package stickbreak.core.internal.mixture.describe;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;

/**
 * A column that sets a cluster apart.
 *
 * @param effect the cluster's mean less that of the other rows, over their pooled standard
 *     deviation; for a word, the log of its share here over its share in all
 */
public record Distinction(String column, double effect) implements Serializable {
  private static final int MOST = 3;

  /** In pooled standard deviations; a smaller difference sets nothing apart. */
  private static final double LEAST_EFFECT = 0.5;

  /**
   * As a share of all rows' variance. It keeps the effect finite between groups that are constant.
   */
  private static final double LEAST_VARIANCE = 1e-6;

  /** The rows of one cluster, by column: how many have the cell, their mean and their deviation. */
  public record Figures(double[] rows, double[] centre, double[] spread) {}

  /** By the place of the cluster, the strongest first. Those of word counts come from the model. */
  public static List<List<Distinction>> all(Model model, List<Figures> clusters) {
    if (model.profiledColumns() == 0) {
      return model.shapes().tellingWords().stream()
          .map(
              words ->
                  words.stream()
                      .map(word -> new Distinction(word.column(), word.logRatio()))
                      .toList())
          .toList();
    }
    List<List<Distinction>> found =
        Stream.<List<Distinction>>generate(ArrayList::new).limit(clusters.size()).toList();
    Set<Integer> categorical = model.roles().categorical();
    for (int column = 0; column < model.profiledColumns(); column++) {
      double[] effects = categorical.contains(column) ? new double[0] : effects(clusters, column);
      for (int place = 0; place < effects.length; place++) {
        if (Math.abs(effects[place]) >= LEAST_EFFECT) {
          found.get(place).add(new Distinction(model.columns().get(column), effects[place]));
        }
      }
    }
    return found.stream()
        .map(
            own ->
                own.stream()
                    .sorted(Comparator.comparingDouble(each -> -Math.abs(each.effect)))
                    .limit(MOST)
                    .toList())
        .toList();
  }

  private static double[] effects(List<Figures> clusters, int column) {
    List<Figures> present = clusters.stream().filter(each -> each.rows[column] > 0).toList();
    double rows = present.stream().mapToDouble(each -> each.rows[column]).sum();
    double mean =
        present.stream().mapToDouble(each -> each.rows[column] / rows * each.centre[column]).sum();
    ToDoubleFunction<Figures> squares =
        each ->
            each.rows[column] * (square(each.spread[column]) + square(each.centre[column] - mean));
    double total = present.stream().mapToDouble(squares).sum();
    if (present.stream().mapToDouble(each -> each.centre[column]).distinct().count() < 2) {
      return new double[0];
    }
    return clusters.stream()
        .mapToDouble(
            own -> {
              double others = rows - own.rows[column];
              double offset = own.centre[column] - mean;
              double othersOffset = -offset * own.rows[column] / others;
              double othersVariance =
                  (total - squares.applyAsDouble(own)) / others - square(othersOffset);
              double pooled =
                  Math.max(
                      LEAST_VARIANCE * total / rows,
                      (othersVariance + square(own.spread[column])) / 2);
              return own.rows[column] > 0 && pooled > 0
                  ? (offset - othersOffset) / Math.sqrt(pooled)
                  : 0;
            })
        .toArray();
  }

  private static double square(double value) {
    return value * value;
  }
}
