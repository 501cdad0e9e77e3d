package stickbreak.spark;

import java.io.File;
import java.util.function.BiFunction;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsReader$;
import org.apache.spark.ml.util.MLReader;
import scala.Option;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.latent.catalog.NamedModel;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.spark.internal.ml.FittedMixture;
import stickbreak.spark.internal.ml.ModelFolder;
import stickbreak.spark.internal.ml.ModelKind;

/** Loads a model's folder: core's model file, and the params in Spark ML's metadata. */
final class ModelReader<F, M extends Params> extends MLReader<M> {
  private final ModelKind kind;
  private final Class<F> content;
  private final BiFunction<String, F, M> create;
  private boolean local;

  /** {@code create} takes the uid and the content of the model file. */
  ModelReader(Class<M> stage, Class<F> content, BiFunction<String, F, M> create) {
    this.kind = ModelKind.of(stage);
    this.content = content;
    this.create = create;
  }

  /** Spark Connect keeps models on the driver's disk, whatever the default file system is. */
  @Override
  public M loadFromLocal(String path) {
    local = true;
    try {
      return super.loadFromLocal(path);
    } finally {
      local = false;
    }
  }

  @Override
  @SuppressWarnings("deprecation") // Spark 3.5 has no other loadMetadata.
  public M load(String path) {
    StoredJson file =
        ModelFolder.open(sparkSession(), local ? "file:" + new File(path).getAbsolutePath() : path);
    Object fitted = NamedModel.isIn(file) ? NamedModel.read(file) : FittedMixture.read(file);
    ModelKind found =
        fitted instanceof NamedModel named ? ModelKind.of(named.kind()) : ModelKind.MIXTURE;
    if (!found.estimator().equals(kind.estimator())) {
      throw new BadInputException(
          "'%s' holds a model of %s, not of %s: load it with %sModel."
              .formatted(path, found.parts(), kind.parts(), found.estimator()));
    }
    DefaultParamsReader.Metadata metadata =
        DefaultParamsReader$.MODULE$.loadMetadata(path, sc(), kind.modelClass());
    M model = create.apply(metadata.uid(), content.cast(fitted));
    metadata.getAndSetParams(model, Option.empty());
    return model;
  }
}
