package stickbreak.spark;

import java.io.File;
import java.io.IOException;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsWriter;
import stickbreak.spark.internal.ml.ModelFolder;

/** Saves a model's folder: the params in Spark ML's metadata, and core's model file. */
final class ModelWriter extends DefaultParamsWriter {
  private final ModelFolder.Content fitted;
  private boolean local;

  ModelWriter(Params params, ModelFolder.Content fitted) {
    super(params);
    this.fitted = fitted;
  }

  /** Spark Connect keeps models on the driver's disk, whatever the default file system is. */
  @Override
  public void saveToLocal(String path) throws IOException {
    local = true;
    try {
      super.saveToLocal(path);
    } finally {
      local = false;
    }
  }

  @Override
  public void saveImpl(String path) {
    super.saveImpl(path);
    ModelFolder.saveModelFile(
        sparkSession(), fitted, local ? "file:" + new File(path).getAbsolutePath() : path);
  }
}
