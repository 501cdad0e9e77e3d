package stickbreak.core.internal.mixture.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Model;

/** Describes each cluster of a model. */
public final class Profiles {
  private static final int MOST_DISTINCTIONS = 3;

  /** In pooled standard deviations; a smaller difference sets nothing apart. */
  private static final double LEAST_EFFECT = 0.5;

  private final Model model;
  private final double[] weights;
  private final double[][] centres;
  private final double[][] spreads;

  private final ClusterShapes shapes;
  private final List<List<ClusterShapes.Word>> words;

  private Profiles(Model model) {
    this.model = model;
    shapes = model.shapes();
    words = shapes.tellingWords();
    weights = shapes.weights();
    centres = IntStream.range(0, weights.length).mapToObj(shapes::mean).toArray(double[][]::new);
    spreads = IntStream.range(0, weights.length).mapToObj(shapes::spread).toArray(double[][]::new);
  }

  /**
   * {@code counted} took the census; {@code model} is the same with its clusters in their final
   * order, by which {@code resampled} gives their overlaps with those of other searches.
   */
  public static List<ClusterProfile> of(
      Model model, Model counted, ScoredTotals census, double[] resampled) {
    Profiles profiles = new Profiles(model);
    List<ClusterProfile> all = new ArrayList<>();
    for (int cluster = 0; cluster < model.clusters(); cluster++) {
      int place = cluster;
      int[] components =
          IntStream.range(0, model.components()).filter(k -> model.clusterOf(k) == place).toArray();
      long size = model.clusterSize(cluster);
      int countedPlace = counted.clusterOf(components[0]);
      all.add(
          new ClusterProfile(
              model.clusterId(cluster),
              model.clusterName(place),
              size,
              Math.min(resampled[place], census.stability(countedPlace, size)),
              components,
              profiles.centres[place],
              profiles.spreads[place],
              profiles.distinctions(place),
              profiles.shapes.categories(place),
              census.typical().get(countedPlace)));
    }
    return all;
  }

  private List<ClusterProfile.Distinction> distinctions(int cluster) {
    if (!words.get(cluster).isEmpty()) {
      return words.get(cluster).stream()
          .map(word -> new ClusterProfile.Distinction(word.column(), word.logRatio()))
          .toList();
    }
    Set<Integer> categorical = model.roles().categorical();
    return IntStream.range(0, centres[cluster].length)
        .filter(column -> !categorical.contains(column))
        .mapToObj(
            column ->
                new ClusterProfile.Distinction(
                    model.columns().get(column), effect(cluster, column)))
        .filter(distinction -> Math.abs(distinction.effect()) >= LEAST_EFFECT)
        .sorted(Comparator.comparingDouble(distinction -> -Math.abs(distinction.effect())))
        .limit(MOST_DISTINCTIONS)
        .toList();
  }

  private double effect(int cluster, int column) {
    double gap = 0;
    double squares = 0;
    for (int other = 0; other < weights.length; other++) {
      if (other != cluster) {
        double share = weights[other] / (1 - weights[cluster]);
        double distance = centres[cluster][column] - centres[other][column];
        gap += share * distance;
        squares += share * (distance * distance + spreads[other][column] * spreads[other][column]);
      }
    }
    double variance =
        (squares - gap * gap + spreads[cluster][column] * spreads[cluster][column]) / 2;
    return variance > 0 ? gap / Math.sqrt(variance) : 0;
  }
}
