package stickbreak.job.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stickbreak.core.internal.mixture.describe.Distinction;
import stickbreak.core.internal.mixture.model.ClusterShapes;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.job.output.console.ClusterTable;
import stickbreak.job.output.console.RuleTable;

/** The table of a model's clusters. */
final class ClusterEntries {
  private ClusterEntries() {}

  /** From the rows that were assigned, with the names and rules below. */
  static String ofRows(Model model, List<String> columns, List<ClusterProfile> profiles) {
    List<ClusterTable.Entry> entries = new ArrayList<>();
    for (int place = 0; place < profiles.size(); place++) {
      ClusterProfile profile = profiles.get(place);
      entries.add(
          new ClusterTable.Entry(
              profile.cluster(),
              profile.size(),
              profile.centre(),
              profile.spread(),
              commonest(model, profile.categories()),
              profile.distinctive().stream().map(Distinction::column).toList()));
    }
    return ClusterTable.render(columns, model.annotations().dates(), entries)
        + "\n"
        + RuleTable.render(profiles);
  }

  /** From the model's own estimates, for a stream, which keeps no rows. */
  static String estimated(Model model) {
    ClusterShapes shapes = model.shapes();
    List<List<ClusterShapes.Word>> words = shapes.tellingWords();
    List<ClusterTable.Entry> entries = new ArrayList<>();
    for (int place = 0; place < model.clusters(); place++) {
      entries.add(
          new ClusterTable.Entry(
              model.clusterId(place),
              model.clusterSize(place),
              shapes.mean(place),
              shapes.spread(place),
              Map.of(),
              words.get(place).stream().map(ClusterShapes.Word::column).toList()));
    }
    return ClusterTable.render(model.columns(), model.annotations().dates(), entries);
  }

  private static Map<Integer, String> commonest(
      Model model, List<ClusterShapes.Category> categories) {
    Map<Integer, String> commonest = new HashMap<>();
    categories.forEach(
        category ->
            commonest.putIfAbsent(model.columns().indexOf(category.column()), category.value()));
    return commonest;
  }
}
