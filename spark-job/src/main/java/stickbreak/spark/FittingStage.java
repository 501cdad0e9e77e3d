package stickbreak.spark;

import java.util.function.Supplier;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import stickbreak.core.BadInputException;
import stickbreak.spark.internal.ml.SettingParams;
import stickbreak.spark.internal.ml.StageParams;

/** What all estimators share. {@code E} is the estimator's own class, and {@code M} its model's. */
abstract class FittingStage<E extends FittingStage<E, M>, M extends FittedStage<M, ?, ?>>
    extends Estimator<M> implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<?>[] params;

  FittingStage(String uid) {
    this.uid = uid;
    this.params = StageParams.create(this);
    StageParams.setDefaults(this);
  }

  /** Checks the schema, and runs a fit whose refusals then name params in place of flags. */
  final <R> R checked(Dataset<?> data, Supplier<R> fit) {
    transformSchema(data.schema());
    try {
      return fit.get();
    } catch (BadInputException e) {
      throw SettingParams.reworded(e);
    }
  }

  @SuppressWarnings("unchecked")
  final <T> E with(Param<T> param, T value) {
    return (E) set(param, value);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Param<?>[] params() {
    return params.clone();
  }
}
