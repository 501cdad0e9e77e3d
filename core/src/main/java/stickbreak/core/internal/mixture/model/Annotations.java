package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a fit stores beside the mixture. Model files hold it field for field.
 *
 * @param straysGoNearest whether a row far from its likeliest component takes the nearest instead
 * @param dates the places of the columns that hold seconds since 1970
 * @param descriptions of groups of components, so that another cut of the tree has them too
 * @param ranges where the fit's rows lay in each column
 */
public record Annotations(
    boolean straysGoNearest,
    List<Integer> dates,
    List<Description> descriptions,
    @Nullable RowMap map,
    List<ColumnRange> ranges)
    implements Serializable {
  /** Those of a model in format 1 or 2. */
  public static final Annotations NONE =
      new Annotations(false, List.of(), List.of(), null, List.of());

  /** Those of a new model, before its rows are described. */
  public static Annotations fresh(Collection<Integer> dates) {
    return new Annotations(true, dates.stream().sorted().toList(), List.of(), null, List.of());
  }

  public Annotations withDescriptions(List<Description> given) {
    return new Annotations(straysGoNearest, dates, given, map, ranges);
  }

  public Annotations withRows(RowMap learned, List<ColumnRange> seen) {
    return new Annotations(straysGoNearest, dates, descriptions, learned, seen);
  }
}
