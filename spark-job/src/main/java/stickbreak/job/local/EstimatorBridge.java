package stickbreak.job.local;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.ml.util.Identifiable;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.spark.DirichletProcessMixtureModel;
import stickbreak.spark.internal.ml.FittedMixture;

/**
 * Moves a model between the Spark estimator and a {@code Clusterer}. A folder would have to lie
 * where the executors see it, and the public classes must not show core's, so it uses reflection.
 */
public final class EstimatorBridge {
  private EstimatorBridge() {}

  /** As JSON, what a fit in memory replies, less the labels and the choice of columns. */
  public static String describe(DirichletProcessMixtureModel model)
      throws IOException, ReflectiveOperationException {
    LocalReply reply = new LocalReply();
    FitResult fit = (FitResult) FieldUtils.readField(model.summary(), "fit", true);
    ModelFacts.addFit(reply, fit, List.of(), Map.of(), List.of());
    return reply.fields.toString();
  }

  /** From a model's file, in Base64. */
  public static DirichletProcessMixtureModel stage(String file)
      throws IOException, ReflectiveOperationException {
    Constructor<DirichletProcessMixtureModel> create =
        DirichletProcessMixtureModel.class.getDeclaredConstructor(
            String.class, FittedMixture.class);
    create.setAccessible(true);
    return create.newInstance(
        Identifiable.randomUID("Clusterer"),
        FittedMixture.of(ModelFacts.read(file, ModelFile.NAME)));
  }
}
