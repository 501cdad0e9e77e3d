package stickbreak.job.input.columns;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import stickbreak.core.internal.mixture.bygroup.GroupedModel;
import stickbreak.job.input.Source;
import stickbreak.spark.internal.ml.GroupColumn;

/** The columns of a run with one model for each group. */
public final class GroupedColumns {
  private GroupedColumns() {}

  /** Any text names a group, even one such as NA that means a missing number elsewhere. */
  public static GroupColumn group(Source source, String name, String asker) {
    int position = source.header().require(name, asker);
    Column cells = functions.when(functions.not(source.summary()), source.cell(position));
    return GroupColumn.of(
        source.header().name(position),
        cells,
        source.rows().select(source.cell(position)).schema().fields()[0].dataType());
  }

  /** Those that stand for the model's features, by name unless {@code --columns} lists them. */
  public static UsedColumns find(Source source, GroupedModel model, List<String> columns) {
    return ModelColumns.find(
        source, model.columns(), model.roles(), columns, null, used -> List.of());
  }

  /** With the group as the reason for leaving out its column. */
  public static UsedColumns beside(UsedColumns used, GroupColumn group) {
    Map<String, String> leftOut = new LinkedHashMap<>(used.leftOut());
    leftOut.replace(group.name(), "group");
    return new UsedColumns(
        used.source(), used.used(), used.roles(), used.weight(), leftOut, used.warnings());
  }
}
