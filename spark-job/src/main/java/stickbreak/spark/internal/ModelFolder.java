package stickbreak.spark.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.model.Model;
import stickbreak.core.internal.model.ModelFile;
import stickbreak.core.internal.settings.Setting;
import stickbreak.core.internal.settings.Settings;

/** A saved model: core's model file, beside the {@code metadata} folder that Spark ML looks for. */
public final class ModelFolder {
  /** By name, because the public package depends on this one. */
  private static final String STAGE_CLASS = "stickbreak.spark.DirichletProcessMixtureModel";

  private ModelFolder() {}

  /** Writes a whole folder without running a Spark job. It replaces no file. */
  public static void save(SparkSession spark, Model model, Settings settings, String path) {
    ObjectMapper json = new ObjectMapper();
    ObjectNode metadata =
        json.createObjectNode()
            .put("class", STAGE_CLASS)
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", spark.version())
            .put("uid", Identifiable.randomUID("DirichletProcessMixture"));
    ObjectNode given = metadata.putObject("paramMap");
    ObjectNode defaults = metadata.putObject("defaultParamMap");
    for (Setting<?> setting : Settings.ALL) {
      settings
          .find(setting)
          .ifPresent(
              value ->
                  (value.equals(setting.fallback()) ? defaults : given)
                      .putPOJO(SettingParams.name(setting), value));
    }
    saveModelFile(spark, model, path);
    try (OutputStream out = create(spark, new Path(path, "metadata/part-00000"))) {
      json.writeValue(out, metadata);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the model to " + path, e);
    }
  }

  /** Writes the model file alone, for a caller that writes the metadata. */
  public static void saveModelFile(SparkSession spark, Model model, String path) {
    try (OutputStream out = create(spark, new Path(path, ModelFile.NAME))) {
      ModelFile.write(model, out);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the model to " + path, e);
    }
  }

  public static Model load(SparkSession spark, String path) {
    Path file = new Path(path, ModelFile.NAME);
    try (InputStream in = fileSystem(spark, file).open(file)) {
      // Read first, so that a failing file system is not taken for a damaged file.
      return ModelFile.read(new ByteArrayInputStream(in.readAllBytes()), file.toString());
    } catch (FileNotFoundException e) {
      throw new BadInputException(
          "There is no model in '%s': give the folder that holds %s, such as a fit's model/."
              .formatted(path, ModelFile.NAME));
    } catch (ChecksumException e) {
      throw new BadInputException(
          "'%s' has changed since it was written: restore it, or fit again.".formatted(file));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }

  private static OutputStream create(SparkSession spark, Path file) throws IOException {
    return fileSystem(spark, file).create(file, false);
  }

  private static FileSystem fileSystem(SparkSession spark, Path file) throws IOException {
    return file.getFileSystem(spark.sparkContext().hadoopConfiguration());
  }
}
