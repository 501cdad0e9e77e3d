package stickbreak.spark.internal.ml;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.spark.internal.engine.Serialised;
import stickbreak.spark.internal.engine.VectorCells;

/** As {@link RowScorer}, by the model of each row's group. A row whose group has none gets null. */
final class GroupScorer implements UDF2<@Nullable String, @Nullable Object, @Nullable Row> {
  private static final long serialVersionUID = 1L;

  /** An executor's tasks share the models that they have unpacked, while memory lasts. */
  private static final class Unpacked implements Serializable {
    private static final long serialVersionUID = 1L;

    private final GroupedModel model;
    private final double level;
    private final List<RowAnswer.Field> fields;
    private transient @Nullable Map<String, SoftReference<RowAnswer>> answers;

    Unpacked(GroupedModel model, double level, List<RowAnswer.Field> fields) {
      this.model = model;
      this.level = level;
      this.fields = fields;
    }

    synchronized Map<String, SoftReference<RowAnswer>> answers() {
      if (answers == null) {
        answers = new ConcurrentHashMap<>();
      }
      return answers;
    }
  }

  private final Broadcast<Serialised<Unpacked>> broadcast;
  private final String name;

  /** These two are kept, because reading each takes a lock. */
  private transient @Nullable Unpacked shared;

  private transient @Nullable Map<String, SoftReference<RowAnswer>> answers;

  GroupScorer(
      SparkSession spark,
      GroupedModel model,
      String name,
      double level,
      List<RowAnswer.Field> fields) {
    this.broadcast = Serialised.share(spark, new Unpacked(model, level, fields));
    this.name = name;
  }

  Column column(Column group, Column values, List<OutputColumn> fields) {
    return functions
        .udf(this, OutputColumn.struct(fields))
        .withName("stickbreak")
        .apply(group, values);
  }

  @Override
  public @Nullable Row call(@Nullable String group, @Nullable Object values) {
    if (shared == null || answers == null) {
      shared = broadcast.value().open();
      answers = shared.answers();
    }
    Vector vector = VectorCells.checked(values, name, shared.model.columns());
    if (vector == null || group == null || !shared.model.has(group)) {
      return null;
    }
    SoftReference<RowAnswer> kept = answers.get(group);
    RowAnswer answer = kept == null ? null : kept.get();
    if (answer == null) {
      answer = new RowAnswer(shared.model.open(group).orElseThrow(), shared.level, shared.fields);
      answers.put(group, new SoftReference<>(answer));
    }
    return answer.of(VectorCells.row(vector));
  }
}
