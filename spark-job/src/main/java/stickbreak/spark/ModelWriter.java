package stickbreak.spark;

import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsWriter;
import stickbreak.core.internal.model.Model;
import stickbreak.spark.internal.ModelFolder;

/** Saves a model's folder: the params in Spark ML's metadata, and core's model file. */
final class ModelWriter extends DefaultParamsWriter {
  private final Model fitted;

  ModelWriter(Params params, Model fitted) {
    super(params);
    this.fitted = fitted;
  }

  @Override
  public void saveImpl(String path) {
    super.saveImpl(path);
    ModelFolder.saveModelFile(sparkSession(), fitted, path);
  }
}
