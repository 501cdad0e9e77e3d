package stickbreak.job.input.columns;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.job.input.Source;

/**
 * What was decided of a table's columns, apart from the table.
 *
 * @param dates the positions of the columns that are read as seconds since 1970
 * @param leftOut the reason for each other column, by name
 */
record ChosenColumns(
    List<UsedColumn> used,
    Roles roles,
    Set<Integer> dates,
    @Nullable Integer weight,
    Map<String, String> leftOut,
    List<String> warnings) {
  UsedColumns in(Source source) {
    return new UsedColumns(DatedSource.of(source, dates), used, roles, weight, leftOut, warnings);
  }
}
