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
    Reach reach) {
  /** What may be a feature besides numbers and declared categories. */
  public enum Reach {
    NOTHING,
    NAMED_DATES,
    /** Any date, and text with few values. */
    ALL
  }

  public ColumnRequest(
      List<String> columns,
      List<String> exclude,
      List<String> categorical,
      List<String> counts,
      @Nullable String weight,
      boolean allCategorical) {
    this(
        columns,
        exclude,
        categorical,
        counts,
        weight,
        allCategorical,
        List.of(),
        null,
        Reach.NOTHING);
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
            reach);
  }

  public ColumnRequest withKnown(@Nullable String column) {
    return new ColumnRequest(
        columns, exclude, categorical, counts, weight, allCategorical, stored, column, reach);
  }

  public ColumnRequest reaching(Reach wanted) {
    return new ColumnRequest(
        columns, exclude, categorical, counts, weight, allCategorical, stored, known, wanted);
  }
}
