package stickbreak.core.internal.mixture.summary;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.ClusterShapes;

/**
 * One cluster in the user's units. Arrays follow the model's columns.
 *
 * @param name from known labels, if it has any
 * @param size the rows assigned to it
 * @param stability the lesser of two Jaccard overlaps of those rows: with the cluster in a
 *     posterior draw, and with their best match in other searches on resamples
 * @param spread standard deviations
 * @param distinctive the columns that most set it apart from the other rows, the strongest first
 * @param categories the commonest values of each categorical column
 * @param typicalRows its rows of highest density
 */
public record ClusterProfile(
    int cluster,
    @Nullable String name,
    long size,
    double stability,
    int[] components,
    double[] centre,
    double[] spread,
    List<Distinction> distinctive,
    List<ClusterShapes.Category> categories,
    List<TypicalRow> typicalRows)
    implements Serializable {
  /**
   * A column that sets a cluster apart.
   *
   * @param effect the cluster's mean less that of the other rows, over their pooled standard
   *     deviation; for a word, the log of its share here over its share in all
   */
  public record Distinction(String column, double effect) implements Serializable {}

  /** A row by its place in the input, from 0. Wide rows have no values listed. */
  public record TypicalRow(long row, double logDensity, double[] values) implements Serializable {}
}
