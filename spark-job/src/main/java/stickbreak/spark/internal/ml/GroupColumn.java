package stickbreak.spark.internal.ml;

import java.util.Optional;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.spark.internal.engine.InputVectors;

/**
 * The column whose values divide the rows into groups.
 *
 * @param labels each row's group as text; null where it has none
 */
public record GroupColumn(String name, Column labels) {
  /** Refuses a type whose cells are no single values. */
  public static GroupColumn of(String name, Column cells, DataType type) {
    if (!CellText.isPlain(type)) {
      throw new SettingException(
          "Column '%s' holds %s: give {by} a column of text, numbers or dates.",
          name, type.simpleString());
    }
    return new GroupColumn(name, CellText.labels(cells, type));
  }

  /** The one that the stage's param names, or else {@code fallback}; nothing if that is empty. */
  public static Optional<GroupColumn> of(Params stage, StructType schema, String fallback) {
    String given = StageInputs.columnName(stage, InputParam.GROUP);
    String name = given.isEmpty() ? fallback : given;
    if (name.isEmpty()) {
      return Optional.empty();
    }
    DataType type = InputVectors.find(schema, name, InputParam.GROUP.name()).dataType();
    try {
      return Optional.of(of(name, InputVectors.column(name), type));
    } catch (SettingException e) {
      throw SettingParams.reworded(e);
    }
  }
}
