package stickbreak.job.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.job.output.console.ClusterTable;

/** The lines of a model's table of clusters. */
final class ClusterEntries {
  private ClusterEntries() {}

  static List<ClusterTable.Entry> of(Model model, IntToLongFunction sizes) {
    ClusterShapes shapes = model.shapes();
    List<List<ClusterShapes.Word>> words = shapes.tellingWords();
    List<ClusterTable.Entry> entries = new ArrayList<>();
    for (int cluster = 0; cluster < model.clusters(); cluster++) {
      Map<Integer, String> commonest = new HashMap<>();
      for (ClusterShapes.Category category : shapes.categories(cluster)) {
        commonest.putIfAbsent(model.columns().indexOf(category.column()), category.value());
      }
      entries.add(
          new ClusterTable.Entry(
              model.clusterId(cluster),
              model.clusterName(cluster),
              sizes.applyAsLong(cluster),
              shapes.mean(cluster),
              shapes.spread(cluster),
              commonest,
              words.get(cluster).stream().map(ClusterShapes.Word::column).toList()));
    }
    return entries;
  }
}
