package stickbreak.job.input.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.Model;

/**
 * What the flags of a fit say of its columns, as the user typed it.
 *
 * @param allCategorical whether the family takes every column, text too, as categories
 * @param stored the features of a model that the run starts from
 * @param known the column of labels that some rows have
 * @param all whether dates and text with few values are features too
 */
public record ColumnRequest(
    List<String> columns,
    List<String> exclude,
    List<String> categorical,
    List<String> counts,
    @Nullable String weight,
    boolean allCategorical,
    List<String> stored,
    @Nullable String known,
    boolean all) {
  public ColumnRequest(
      List<String> columns,
      List<String> exclude,
      List<String> categorical,
      List<String> counts,
      @Nullable String weight,
      boolean allCategorical) {
    this(columns, exclude, categorical, counts, weight, allCategorical, List.of(), null, false);
  }

  /** A partition, an index or a date that the model has as a feature stays one. */
  public ColumnRequest startingFrom(@Nullable Model model) {
    return model == null
        ? this
        : new ColumnRequest(
            columns,
            exclude,
            categorical,
            counts,
            weight,
            allCategorical,
            model.columns(),
            known,
            all);
  }

  public ColumnRequest withKnown(@Nullable String column) {
    return new ColumnRequest(
        columns, exclude, categorical, counts, weight, allCategorical, stored, column, all);
  }

  public ColumnRequest withAll(boolean wanted) {
    return new ColumnRequest(
        columns, exclude, categorical, counts, weight, allCategorical, stored, known, wanted);
  }
}
