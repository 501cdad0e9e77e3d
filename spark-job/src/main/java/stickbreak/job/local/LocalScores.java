package stickbreak.job.local;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.RowMap;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.job.input.columns.HeldRows;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.ml.AddedColumn;

/** The columns that the command adds to rows, as arrays. A row with no usable value gets NaN. */
final class LocalScores {
  private LocalScores() {}

  /** Python finds the names by the clusters. */
  static void add(
      LocalReply reply,
      HeldRows rows,
      Model model,
      Outliers outliers,
      List<AddedColumn> added,
      double level) {
    RowMap map = added.contains(AddedColumn.MAP) ? model.annotations().map() : null;
    if (added.contains(AddedColumn.MAP) && map == null) {
      throw new SettingException(
          "This model has no map, since a stream or an earlier release made it: fit again, or take map out of {add-columns}.");
    }
    int size = rows.size();
    int ids = added.contains(AddedColumn.PROBABILITIES) ? model.idBound() : 0;
    boolean explains = added.contains(AddedColumn.REASON);
    boolean judges = level > 0 || explains || added.contains(AddedColumn.OUTLIER);
    double[] clusters = reply.array("cluster", size);
    double[] probability = reply.array("probability", size);
    double[] components = reply.array("component", size);
    double[] densities = reply.array("log_density", size);
    double[] tails = reply.array("outlier", judges ? size : 0);
    double[] probabilities = reply.array("probabilities", (long) size * ids);
    double[] places = reply.array("map", map == null ? 0 : 2L * size);
    String[] reasons = new String[explains ? size : 0];

    IntStream.range(0, size)
        .parallel()
        .forEach(
            at -> {
              InputRow row = rows.row(at);
              Score score = model.tryScore(row).orElse(null);
              if (score == null) {
                return;
              }
              double tail = judges ? outliers.probability(row) : 1;
              clusters[at] = tail < level ? Outliers.CLUSTER : score.cluster();
              probability[at] = score.probability();
              components[at] = score.component();
              densities[at] = score.logDensity();
              System.arraycopy(score.probabilities(), 0, probabilities, at * ids, ids);
              if (judges) {
                tails[at] = tail;
              }
              if (explains && tail < Math.max(level, Outliers.ODD)) {
                reasons[at] =
                    outliers.reasons(row).stream()
                        .map(model.columns()::get)
                        .collect(Collectors.joining(", "));
              }
              if (map != null) {
                System.arraycopy(map.place(model, row, score.component()), 0, places, 2 * at, 2);
              }
            });
    Stream.of(reasons).forEach(reply.fields.putArray("reasons")::add);

    long unassigned = Arrays.stream(clusters).filter(Double::isNaN).count();
    if (unassigned > 0) {
      reply.warn(
          List.of(
              "There is no cluster for %s with no usable value."
                  .formatted(MessageText.count(unassigned, "row"))));
    }
  }
}
