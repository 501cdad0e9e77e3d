package stickbreak.bench;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.fit.DrawListener;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.fit.FitSummary;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Fits one table for each line of input, on the driver engine, so that a JVM starts only once. */
public final class FitServer {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** Settings are named as flags are. */
  public record Request(double[][] rows, JsonNode settings, boolean draws) {}

  /** Each row's cluster, and if asked for its component in each kept round. */
  public record Reply(
      int[] clusters, FitSummary summary, List<TracePoint> trace, List<int[]> draws) {}

  private FitServer() {}

  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      System.out.println(JSON.writeValueAsString(fit(JSON.readValue(line, Request.class))));
    }
  }

  private static Reply fit(Request request) {
    Settings settings = Settings.defaults();
    for (Setting<?> setting : FitSettings.ALL) {
      if (request.settings.has(setting.name())) {
        settings =
            settings.with(
                setting, JSON.convertValue(request.settings.get(setting.name()), setting.type()));
      }
    }
    List<int[]> draws = new ArrayList<>();
    FitListener listener =
        new DrawListener() {
          @Override
          public boolean wantsDraws() {
            return request.draws;
          }

          @Override
          public void draw(int chain, int round, int[] componentByRow) {
            draws.add(componentByRow);
          }
        };
    List<String> names =
        IntStream.range(0, request.rows[0].length).mapToObj(column -> "x" + column).toList();
    FitResult result = Fit.run(MemoryTable.of(names, request.rows), settings, listener);
    int[] clusters =
        Arrays.stream(request.rows)
            .parallel()
            .mapToInt(row -> result.model().score(row).cluster())
            .toArray();
    return new Reply(clusters, result.summary(), result.trace(), draws);
  }
}
