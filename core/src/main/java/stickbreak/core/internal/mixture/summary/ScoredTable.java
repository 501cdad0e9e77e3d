package stickbreak.core.internal.mixture.summary;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import stickbreak.core.internal.mixture.describe.Unlikeness;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * What a finished model finds in a table of new rows.
 *
 * @param outliers the rows beyond the user's level
 * @param unlike the columns in which the rows are unlike the fit's
 */
public record ScoredTable(
    List<ClusterProfile> profiles, long outliers, List<Unlikeness.Shift> unlike) {
  public static ScoredTable of(Table table, Model model, Settings settings) {
    ScoredTotals totals = ScoredTotals.take(table, model, settings.get(Outliers.LEVEL));
    double[] noResamples = new double[model.clusters()];
    Arrays.fill(noResamples, 1);
    return new ScoredTable(
        RowValues.allowed(new Profiles(model, totals).of(model, noResamples), settings),
        totals.outliers(),
        Unlikeness.of(model, totals.uniform()));
  }

  /** The rows that are in some cluster. */
  public long assigned() {
    return profiles.stream().mapToLong(ClusterProfile::size).sum();
  }

  /** The profiles, less what only a fit can say. */
  public JsonNode profilesJson() {
    JsonNode json = SummaryJson.of(profiles);
    json.forEach(profile -> ((ObjectNode) profile).remove(List.of("stability", "other_columns")));
    return json;
  }
}
