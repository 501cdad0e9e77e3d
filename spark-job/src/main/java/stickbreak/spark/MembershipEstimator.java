package stickbreak.spark;

import java.util.function.BiFunction;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.spark.internal.ml.MembershipStages;
import stickbreak.spark.internal.ml.OutputColumn;

/** What the estimators of latent models share. */
abstract class MembershipEstimator<
        E extends MembershipEstimator<E, M>, M extends MembershipTransformer<M>>
    extends FittingStage<E, M> {
  private static final long serialVersionUID = 1L;

  MembershipEstimator(String uid) {
    super(uid);
  }

  /** {@code create} makes the model from the uid and from what was fitted. */
  final M fitWith(Dataset<?> data, BiFunction<String, NamedModel, M> create) {
    MembershipResult result = checked(data, () -> MembershipStages.fit(this, data));
    M model = copyValues(create.apply(uid(), result.model()), ParamMap.empty());
    model.summarise(new MembershipSummary(data.sparkSession(), result));
    model.summary().warnings().forEach(log()::warn);
    return model.setParent(this);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    MembershipStages.checkInput(this, schema);
    return OutputColumn.addTo(schema, this, null);
  }
}
