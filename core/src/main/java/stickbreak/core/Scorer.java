package stickbreak.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import stickbreak.core.internal.model.Model;
import stickbreak.core.internal.model.ModelFile;

/** Assigns rows to the clusters of a saved model, without Spark. Threads may share one. */
public final class Scorer {
  private final Model model;

  private Scorer(Model model) {
    this.model = model;
  }

  /**
   * Opens the {@code model} folder of a fit.
   *
   * @throws BadInputException if the folder holds no model that this release can read
   */
  public static Scorer load(Path folder) throws IOException {
    Path file = folder.resolve(ModelFile.NAME);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "'" + folder + "' holds no " + ModelFile.NAME + ": give the model folder of a fit.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new Scorer(ModelFile.read(in, file.toString()));
    }
  }

  /** The columns that a row must give, in order. */
  public List<String> columns() {
    return model.columns();
  }

  public int clusters() {
    return model.clusters();
  }

  /**
   * Scores one row.
   *
   * @throws BadInputException unless it has one finite value for each column
   */
  public Assignment score(double[] row) {
    return model.score(row);
  }
}
