package stickbreak.spark.internal.ml;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.json.StoredJson;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;

/** A saved model: core's model file, beside the {@code metadata} folder that Spark ML looks for. */
public final class ModelFolder {
  private static final String METADATA = "metadata/part-00000";

  /** Holds the next model while a stream replaces the model file. */
  private static final String SPARE = "next-" + ModelFile.NAME;

  private static final int READINGS = 3;

  /** Writes a model file. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  private ModelFolder() {}

  /**
   * Writes a whole folder without running a Spark job. It replaces no file.
   *
   * @param column held the whole input, as text or as vectors; null if no one column did
   */
  public static void save(
      SparkSession spark,
      ModelKind kind,
      Content model,
      Settings settings,
      @Nullable String column,
      String path) {
    saveModelFile(spark, model, path);
    saveMetadata(spark, kind, settings, column, path);
  }

  /** Replaces a stream's model, with no rename. At every moment the file or its spare is whole. */
  public static void replace(SparkSession spark, Model model, Settings settings, String path)
      throws IOException {
    Path file = new Path(path, ModelFile.NAME);
    Path spare = new Path(path, SPARE);
    Path metadata = new Path(path, METADATA);
    FileSystem system = fileSystem(spark, file);
    if (!system.exists(file)) {
      system.delete(metadata, false);
      saveMetadata(spark, ModelKind.MIXTURE, settings, null, path);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ModelFile.write(model, bytes);
    // A killed run may have left the spare as the only whole file.
    for (Path target : isWhole(hadoop(spark), spare) ? List.of(file) : List.of(spare, file)) {
      try (OutputStream out = system.create(target)) {
        bytes.writeTo(out);
      }
    }
    system.delete(spare, false);
  }

  /** Whether a model has been written to the folder. */
  public static boolean exists(SparkSession spark, String path) throws IOException {
    Path file = new Path(path, ModelFile.NAME);
    return fileSystem(spark, file).exists(file);
  }

  /** Whether the model file is there, and neither cut short nor damaged. */
  public static boolean isWhole(Configuration hadoop, Path file) {
    try {
      read(hadoop, file, file.toString());
      return true;
    } catch (BadInputException absentOrCutShort) {
      return false;
    }
  }

  private static void saveMetadata(
      SparkSession spark, ModelKind kind, Settings settings, @Nullable String column, String path) {
    ObjectNode metadata =
        JsonNodeFactory.instance
            .objectNode()
            .put("class", kind.modelClass())
            .put("timestamp", System.currentTimeMillis())
            .put("sparkVersion", spark.version())
            .put("uid", Identifiable.randomUID(kind.estimator()));
    ObjectNode given = metadata.putObject("paramMap");
    ObjectNode defaults = metadata.putObject("defaultParamMap");
    for (Setting<?> setting : kind.settings()) {
      settings
          .find(setting)
          .ifPresent(
              value ->
                  (value.equals(setting.fallback()) ? defaults : given)
                      .putPOJO(SettingParams.name(setting), value));
    }
    if (column != null) {
      given.put(InputVectors.PARAM, column);
    }
    write(spark, out -> new ObjectMapper().writeValue(out, metadata), path, METADATA);
  }

  /** Writes the model file alone, for a caller that writes the metadata. */
  public static void saveModelFile(SparkSession spark, Content model, String path) {
    write(spark, model, path, ModelFile.NAME);
  }

  private static void write(SparkSession spark, Content content, String path, String name) {
    Path file = new Path(path, name);
    try (OutputStream out = fileSystem(spark, file).create(file, false)) {
      content.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the model to " + path, e);
    }
  }

  public static Model load(SparkSession spark, String path) {
    return ModelFile.read(open(spark, path));
  }

  /** The model file, of whatever kind. */
  public static StoredJson open(SparkSession spark, String path) {
    // A stream may be replacing the file, or may have been killed while it did.
    for (int reading = 1; reading < READINGS; reading++) {
      for (String name : List.of(ModelFile.NAME, SPARE)) {
        try {
          return read(hadoop(spark), new Path(path, name), path);
        } catch (BadInputException absentOrCutShort) {
          // The last reading says what is wrong.
        }
      }
    }
    return read(hadoop(spark), new Path(path, ModelFile.NAME), path);
  }

  private static StoredJson read(Configuration hadoop, Path file, String path) {
    try (InputStream in = file.getFileSystem(hadoop).open(file)) {
      // Read first, so that a failing file system is not taken for a damaged file.
      return StoredJson.read(new ByteArrayInputStream(in.readAllBytes()), file.toString());
    } catch (FileNotFoundException e) {
      throw new BadInputException(
          "There is no model in '%s': give the folder that holds %s, such as a fit's model/."
              .formatted(path, ModelFile.NAME));
    } catch (ChecksumException | EOFException e) {
      throw new BadInputException(
          "'%s' has changed since it was written: restore it, or fit again.".formatted(file));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }

  private static FileSystem fileSystem(SparkSession spark, Path file) throws IOException {
    return file.getFileSystem(hadoop(spark));
  }

  private static Configuration hadoop(SparkSession spark) {
    return spark.sparkContext().hadoopConfiguration();
  }
}
