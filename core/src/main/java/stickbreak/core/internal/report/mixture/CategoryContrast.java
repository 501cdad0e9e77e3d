package stickbreak.core.internal.report.mixture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.report.html.Tag;
import stickbreak.core.internal.report.html.Wording;

/** A categorical column, of which the profiles hold each cluster's few commonest values. */
final class CategoryContrast implements Contrast {
  /** A value must be this much commoner in a cluster than in the rest to set it apart. */
  private static final double LEAST_GAP = 0.25;

  private final String column;
  private final ProfiledClusters shares;
  private final Map<Integer, List<ClusterShapes.Category>> commonest;

  /** Bounds on a value's share of all rows: for any value, and what listed ones add to that. */
  private final double unlistedBound;

  private final Map<String, Double> listedExcess = new HashMap<>();

  private CategoryContrast(
      String column,
      ProfiledClusters shares,
      Map<Integer, List<ClusterShapes.Category>> commonest) {
    this.column = column;
    this.shares = shares;
    this.commonest = commonest;
    double bound = 0;
    for (Map.Entry<Integer, List<ClusterShapes.Category>> cluster : commonest.entrySet()) {
      List<ClusterShapes.Category> listed = cluster.getValue();
      double weight = shares.share(cluster.getKey());
      double unlisted =
          Math.min(
              listed.get(listed.size() - 1).share(),
              1 - listed.stream().mapToDouble(ClusterShapes.Category::share).sum());
      bound += weight * unlisted;
      listed.forEach(
          each ->
              listedExcess.merge(each.value(), weight * (each.share() - unlisted), Double::sum));
    }
    unlistedBound = bound;
  }

  static List<CategoryContrast> all(ProfiledClusters shares) {
    Map<String, Map<Integer, List<ClusterShapes.Category>>> byColumn = new LinkedHashMap<>();
    for (int place = 0; place < shares.clusters(); place++) {
      for (ClusterShapes.Category category : shares.profiles().get(place).categories()) {
        byColumn
            .computeIfAbsent(category.column(), name -> new TreeMap<>())
            .computeIfAbsent(place, own -> new ArrayList<>())
            .add(category);
      }
    }
    return byColumn.entrySet().stream()
        .map(entry -> new CategoryContrast(entry.getKey(), shares, entry.getValue()))
        .toList();
  }

  @Override
  public String column() {
    return column;
  }

  @Override
  public double strength() {
    return commonest.keySet().stream()
        .mapToDouble(
            place -> shares.share(place) * telling(place).map(each -> gap(place, each)).orElse(0.0))
        .sum();
  }

  /** The value that most sets the cluster apart, if any does. */
  Optional<ClusterShapes.Category> telling(int place) {
    return commonest.getOrDefault(place, List.of()).stream()
        .filter(each -> gap(place, each) >= LEAST_GAP)
        .max(Comparator.comparingDouble(each -> gap(place, each)));
  }

  /** The least by which the value's share in the cluster exceeds its share in the other rows. */
  double gap(int place, ClusterShapes.Category category) {
    double weight = shares.share(place);
    double overall = unlistedBound + listedExcess.getOrDefault(category.value(), 0.0);
    return weight < 1 ? (category.share() - overall) / (1 - weight) : 0;
  }

  @Override
  public Tag cell(int place) {
    List<ClusterShapes.Category> listed = commonest.get(place);
    if (listed == null) {
      return Tag.of("td", "–");
    }
    ClusterShapes.Category top = listed.get(0);
    return Tag.of(gap(place, top) >= LEAST_GAP ? "td.telling" : "td", Wording.name(top.value()))
        .add(Tag.of("small", Wording.percent(top.share())));
  }
}
