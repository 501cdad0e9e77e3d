package stickbreak.core.internal.mixture.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Description;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.Parallel;

/**
 * A short name for each cluster, no two alike. Known labels win. A cluster with no stored traits is
 * named by the model's own estimates.
 */
public final class ClusterNames {
  /** Of the rows that have the cluster −1. */
  public static final String OUTLIER = "outlier";

  private static final int USUAL_TRAITS = 2;

  private ClusterNames() {}

  /** By the place of the cluster. */
  public static List<String> of(Model model) {
    List<List<String>> traits = traits(model);
    List<String> brief =
        traits.stream()
            .map(own -> String.join(", ", own.subList(0, Math.min(USUAL_TRAITS, own.size()))))
            .toList();
    Map<String, Long> uses =
        brief.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int place = 0; place < model.clusters(); place++) {
      String name =
          uses.getOrDefault(brief.get(place), 0L) > 1
              ? String.join(", ", traits.get(place))
              : brief.get(place);
      names.add(taken.add(name) ? name : name + " (" + model.clusterId(place) + ")");
    }
    return names;
  }

  private static List<List<String>> traits(Model model) {
    List<List<String>> traits = new ArrayList<>();
    List<List<Distinction>> estimated = List.of();
    List<Optional<Description>> stored = model.descriptions();
    for (int place = 0; place < model.clusters(); place++) {
      String known = model.clusterName(place);
      List<String> own =
          known != null
              ? List.of(known)
              : stored.get(place).map(Description::traits).orElse(List.of());
      if (own.isEmpty() && model.clusters() > 1) {
        estimated = estimated.isEmpty() ? estimated(model) : estimated;
        own =
            estimated.get(place).stream()
                .limit(USUAL_TRAITS + 1)
                .map(each -> trait(model, each))
                .toList();
      }
      traits.add(
          own.isEmpty()
              ? List.of(model.clusters() == 1 ? "all rows" : "cluster " + model.clusterId(place))
              : own);
    }
    return traits;
  }

  private static String trait(Model model, Distinction distinction) {
    String name = Clause.shortened(distinction.column());
    if (model.profiledColumns() == 0) {
      return name;
    }
    boolean date = model.isDate(model.columns().indexOf(distinction.column()));
    return (distinction.effect() > 0 ? (date ? "late " : "high ") : (date ? "early " : "low "))
        + name;
  }

  private static List<List<Distinction>> estimated(Model model) {
    ClusterShapes shapes = model.shapes();
    double[] weights = shapes.weights();
    return Distinction.all(
        model,
        Parallel.map(
            weights.length,
            place -> {
              double[] rows = new double[model.profiledColumns()];
              Arrays.fill(rows, weights[place]);
              return new Distinction.Figures(rows, shapes.mean(place), shapes.spread(place));
            }));
  }
}
