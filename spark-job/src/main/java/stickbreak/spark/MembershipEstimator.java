package stickbreak.spark;

import java.util.function.BiFunction;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.spark.internal.ml.MembershipStages;
import stickbreak.spark.internal.ml.OutputColumn;
import stickbreak.spark.internal.ml.SettingParams;
import stickbreak.spark.internal.ml.StageKind;
import stickbreak.spark.internal.ml.StageParams;

/** What the estimators of topics and of features share. */
abstract class MembershipEstimator<M extends MembershipTransformer<M>> extends Estimator<M>
    implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;

  private final StageKind kind;
  private final String uid;
  private final Param<?>[] params;

  MembershipEstimator(StageKind kind, String uid) {
    this.kind = kind;
    this.uid = uid;
    this.params = StageParams.create(this, kind);
    StageParams.setDefaults(this, kind);
  }

  /** {@code create} makes the model from the uid and from what was fitted. */
  final M fitWith(Dataset<?> data, BiFunction<String, NamedModel, M> create) {
    transformSchema(data.schema());
    MembershipResult result;
    try {
      result = MembershipStages.fit(this, kind, data);
    } catch (BadInputException e) {
      throw SettingParams.reworded(e);
    }
    M model = copyValues(create.apply(uid, result.model()), ParamMap.empty());
    model.summarise(new MembershipSummary(data.sparkSession(), result));
    model.summary().warnings().forEach(log()::warn);
    return model.setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    MembershipStages.checkInput(this, kind, schema);
    return OutputColumn.addTo(schema, this, kind, null);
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
