package stickbreak.core.internal.mixture.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.core.internal.runtime.json.StoredJson;

/** Reads and writes a mixture's model. The caller closes streams. */
public final class ModelFile {
  public static final String NAME = "model.json.gz";

  /** Of a file with a model for each group. */
  public static final Envelope GROUPS = new Envelope("stickbreak-groups", 1);

  private ModelFile() {}

  public static void write(Model model, OutputStream out) throws IOException {
    ModelFormat3.ENVELOPE.pack(ModelFormat3.of(model), out);
  }

  /** {@code name} is how messages call the file. */
  public static Model read(InputStream in, String name) throws IOException {
    return read(StoredJson.read(in, name));
  }

  public static Model read(StoredJson file) {
    if (file.hasFormatOf(GROUPS)) {
      throw new BadInputException(
          "'%s' holds a model for each group, and only one will do here: save one group's with forGroup, or fit it alone."
              .formatted(file.name()));
    }
    return file.parse(
        ModelFormat3.ENVELOPE,
        "clusters",
        (mapper, json) -> {
          ModelFormat3 newest =
              switch (file.envelope().version()) {
                case 1 -> mapper.readValue(json, ModelFormat1.class).upgrade();
                case 2 -> mapper.readValue(json, ModelFormat2.class).upgrade();
                default -> mapper.readValue(json, ModelFormat3.class);
              };
          return newest.toModel();
        });
  }
}
