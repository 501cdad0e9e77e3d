package stickbreak.spark;

import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsReader$;
import org.apache.spark.ml.util.MLReader;
import scala.Option;
import stickbreak.core.internal.model.Model;
import stickbreak.spark.internal.ModelFolder;

/** Loads a model's folder: core's model file, and the params in Spark ML's metadata. */
final class ModelReader extends MLReader<DirichletProcessMixtureModel> {
  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 has no other loadMetadata.
  public DirichletProcessMixtureModel load(String path) {
    Model fitted = ModelFolder.load(sparkSession(), path);
    DefaultParamsReader.Metadata metadata =
        DefaultParamsReader$.MODULE$.loadMetadata(
            path, sc(), DirichletProcessMixtureModel.class.getName());
    DirichletProcessMixtureModel model = new DirichletProcessMixtureModel(metadata.uid(), fitted);
    metadata.getAndSetParams(model, Option.empty());
    return model;
  }
}
