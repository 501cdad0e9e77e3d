package stickbreak.bench;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.grouping.GroupingConstants;
import stickbreak.core.internal.mixture.grouping.LinkedRows;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Fits one table for each line of input, and groups its components with each constant moved. */
public final class Regroup {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final double[] FACTORS = {0.7, 1.3};

  /** Each row's component, and by variant each component's cluster. */
  public record Reply(int[] components, Map<String, int[]> cuts) {}

  private Regroup() {}

  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Report.print(regroup(JSON.readValue(line, FitServer.Request.class).rows()));
    }
  }

  private static Reply regroup(double[][] rows) {
    Settings settings = Settings.defaults().with(Settings.ROUNDS, 30).with(Settings.BURN_IN, 10);
    Table table =
        MemoryTable.of(IntStream.range(0, rows[0].length).mapToObj(at -> "x" + at).toList(), rows);
    Model model = Fit.run(table, settings, FitListener.SILENT).model();
    LinkedRows linked =
        (model.isEmbedded() ? Representation.NEIGHBOURS : Representation.COLUMNS)
            .prepare(table, Prepared.of(table, settings), settings)
            .linkedRows();
    List<Posterior> components =
        model.mixture().statistics().stream().map(model.mixture().family()::posterior).toList();
    Map<String, int[]> cuts = new TreeMap<>();
    variants()
        .forEach(
            (name, constants) -> {
              Grouping grouping = Grouping.of(components, linked, settings, constants);
              cuts.put(name, grouping.tree().cut(grouping.clusters()));
            });
    return new Reply(
        Arrays.stream(rows).parallel().mapToInt(row -> model.score(row).component()).toArray(),
        cuts);
  }

  private static Map<String, GroupingConstants> variants() {
    Map<String, Double> usual =
        JSON.convertValue(GroupingConstants.DEFAULT, new TypeReference<>() {});
    Map<String, GroupingConstants> variants = new TreeMap<>();
    variants.put("default", GroupingConstants.DEFAULT);
    usual.forEach(
        (name, value) -> {
          for (double factor : FACTORS) {
            Map<String, Double> moved = new HashMap<>(usual);
            moved.put(name, factor * value);
            variants.put(name + " " + factor, JSON.convertValue(moved, GroupingConstants.class));
          }
        });
    return variants;
  }
}
