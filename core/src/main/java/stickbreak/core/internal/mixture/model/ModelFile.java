package stickbreak.core.internal.mixture.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import stickbreak.core.internal.runtime.run.PackedJson;

/** Reads and writes a mixture's model. The caller closes streams. */
public final class ModelFile {
  public static final String NAME = "model.json.gz";
  static final String FORMAT = "stickbreak-model";

  private ModelFile() {}

  public static void write(Model model, OutputStream out) throws IOException {
    PackedJson.write(ModelFormat3.of(model), out);
  }

  /** {@code name} is how messages call the file. */
  public static Model read(InputStream in, String name) throws IOException {
    return read(PackedJson.read(in, name));
  }

  public static Model read(PackedJson file) {
    return file.parse(
        FORMAT,
        "clusters",
        ModelFormat3.VERSION,
        (mapper, json) -> {
          ModelFormat3 newest =
              switch (file.version()) {
                case 1 -> mapper.readValue(json, ModelFormat1.class).upgrade();
                case 2 -> mapper.readValue(json, ModelFormat2.class).upgrade();
                default -> mapper.readValue(json, ModelFormat3.class);
              };
          return newest.toModel();
        });
  }
}
