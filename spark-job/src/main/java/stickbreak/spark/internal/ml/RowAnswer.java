package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.RowMap;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.runtime.data.InputRow;

/** Works out the wanted fields of a mixture's answer for one row, and no others. */
final class RowAnswer implements RowScorer.Answer {
  private static final long serialVersionUID = 1L;

  /** What a field holds. */
  enum Field {
    CLUSTER,
    PROBABILITY,
    PROBABILITY_VECTOR,
    COMPONENT,
    LOG_DENSITY,
    OUTLIER,
    REASON,
    PROBABILITIES,
    NAME,
    MAP,
    MAP_X,
    MAP_Y
  }

  private final Model model;
  private final Outliers outliers;
  private final double level;
  private final Field[] fields;
  private final boolean judges;
  private final List<String> names;
  private final @Nullable RowMap map;

  RowAnswer(Model model, double level, List<Field> fields) {
    this.model = model;
    this.level = level;
    this.fields = fields.toArray(Field[]::new);
    outliers = new Outliers(model);
    judges = level > 0 || fields.contains(Field.OUTLIER) || fields.contains(Field.REASON);
    names = fields.contains(Field.NAME) ? ClusterNames.of(model) : List.of();
    map =
        fields.contains(Field.MAP) || fields.contains(Field.MAP_X)
            ? model.annotations().map()
            : null;
  }

  @Override
  public @Nullable Row of(InputRow row) {
    Score score = model.tryScore(row).orElse(null);
    if (score == null) {
      return null;
    }
    double tail = judges ? outliers.probability(row) : 1;
    double[] place = map == null ? null : map.place(model, row, score.component());
    @Nullable Object[] values = new Object[fields.length];
    for (int at = 0; at < values.length; at++) {
      values[at] =
          switch (fields[at]) {
            case CLUSTER -> tail < level ? Outliers.CLUSTER : score.cluster();
            case PROBABILITY -> score.probability();
            case PROBABILITY_VECTOR -> Vectors.dense(score.probabilities());
            case COMPONENT -> score.component();
            case LOG_DENSITY -> score.logDensity();
            case OUTLIER -> tail;
            case REASON -> tail < Math.max(level, Outliers.ODD) ? reason(row) : null;
            case PROBABILITIES -> score.probabilities();
            case NAME ->
                tail < level ? ClusterNames.OUTLIER : names.get(model.clusterOf(score.component()));
            case MAP -> new @Nullable Double[] {known(place, 0), known(place, 1)};
            case MAP_X -> known(place, 0);
            case MAP_Y -> known(place, 1);
          };
    }
    return RowFactory.create(values);
  }

  private String reason(InputRow row) {
    return outliers.reasons(row).stream()
        .map(model.columns()::get)
        .collect(Collectors.joining(", "));
  }

  private static @Nullable Double known(double @Nullable [] place, int axis) {
    return place == null || Double.isNaN(place[axis]) ? null : place[axis];
  }
}
