package stickbreak.core;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.describe.ClusterNames;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.runtime.data.InputRow;

/** Assigns rows to the clusters of a saved model, without Spark. Threads may share one. */
public final class Scorer {
  private final Model model;
  private final Outliers outliers;

  /** Threads that race here build equal ones. */
  private volatile @Nullable List<String> names;

  private final Map<String, List<String>> labels = new HashMap<>();

  private Scorer(Model model) {
    model
        .roles()
        .labels()
        .forEach((column, texts) -> labels.put(model.columns().get(column), texts));
    this.model = model;
    outliers = new Outliers(model);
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

  /** How many clusters the model has. */
  public int clusters() {
    return model.clusters();
  }

  /** The clusters' ids, by falling size. */
  public int[] clusterIds() {
    return model.clusterIds();
  }

  /**
   * Scores one row. NaN marks a missing cell, and a category that is text goes through {@link
   * #code}.
   *
   * @throws BadInputException unless it has one value for each column, none infinite and one usable
   */
  public Assignment score(double[] row) {
    return new Assignment(model.score(row));
  }

  /** Scores a row that is 0 but in the given columns, which must rise. */
  public Assignment score(int[] columns, double[] values) {
    int width = model.columns().size();
    if (columns.length != values.length
        || IntStream.range(0, columns.length)
            .anyMatch(
                at -> columns[at] <= (at == 0 ? -1 : columns[at - 1]) || columns[at] >= width)) {
      throw new BadInputException(
          "Give one value for each column, and rising columns from 0 below " + width + ".");
    }
    return new Assignment(model.score(InputRow.sparse(width, columns, values)));
  }

  /** A short name for each of the {@link #clusterIds()}, in their order. */
  public List<String> clusterNames() {
    List<String> known = names;
    if (known == null) {
      known = List.copyOf(ClusterNames.of(model));
      names = known;
    }
    return known;
  }

  /**
   * The row's tail probability: the share of the model's own rows that are odder. Outliers score
   * near 0.
   *
   * @throws BadInputException as {@link #score(double[])} does
   */
  public double outlier(double[] row) {
    model.score(row);
    return outliers.probability(InputRow.dense(row));
  }

  /** The number that stands for a text in a categorical column; NaN if the fit never saw it. */
  public double code(String column, String text) {
    List<String> known = labels.get(column);
    if (known == null) {
      throw new BadInputException(
          "'"
              + column
              + "' is no categorical column of text in this model: give its number as it is.");
    }
    int code = known.indexOf(text);
    return code < 0 ? Double.NaN : code;
  }
}
