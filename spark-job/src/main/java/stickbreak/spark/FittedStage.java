package stickbreak.spark;

import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.util.SizeEstimator;
import org.jspecify.annotations.Nullable;
import stickbreak.spark.internal.ml.ModelKind;
import stickbreak.spark.internal.ml.StageParams;

/** What all models share. {@code F} is what was fitted, and {@code S} the fit's summary. */
abstract class FittedStage<M extends FittedStage<M, F, S>, F, S> extends Model<M>
    implements MLWritable {
  private static final long serialVersionUID = 1L;

  /** Null in the empty model, by which Spark finds the class. */
  final @Nullable F content;

  private final String uid;
  private final Param<?>[] params;
  private transient @Nullable S summary;

  FittedStage(String uid, @Nullable F content) {

    this.uid = uid;
    this.params = StageParams.create(this);
    this.content = content;
    StageParams.setDefaults(this);
  }

  /** Whether {@code summary()} can be called: after a fit, but not after a load. */
  public boolean hasSummary() {
    return summary != null;
  }

  final S requireSummary() {
    if (summary == null || !hasSummary()) {
      throw new IllegalStateException("Only a model straight from a fit has a summary.");
    }
    return summary;
  }

  final void summarise(@Nullable S given) {
    summary = given;
  }

  /**
   * For Spark Connect's cache of models. Spark's own estimate would follow the summary to the whole
   * session.
   */
  @Override
  public long estimatedSize() {
    return SizeEstimator.estimate(fitted());
  }

  @SuppressWarnings("unchecked")
  final <T> M with(Param<T> param, T value) {
    return (M) set(param, value);
  }

  final M copyTo(M copy, ParamMap extra) {
    copyValues(copy, extra);
    copy.summarise(summary);
    return copy.setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Param<?>[] params() {
    return params.clone();
  }

  final F fitted() {
    if (content == null) {
      throw new IllegalStateException(
          "This model is empty: get one from "
              + ModelKind.of(getClass()).estimator()
              + ".fit, or load one.");
    }
    return content;
  }
}
