package stickbreak.spark.internal.ml;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import stickbreak.core.internal.mixture.describe.SampledColumn;
import stickbreak.core.internal.mixture.model.ColumnKind;

/**
 * A column that describes a fit's clusters, and is no feature.
 *
 * @param cells doubles for a number or a date, and otherwise text, of which core finds the kind
 * @param naming whether names and rules may use it
 */
public record UnfittedColumn(String name, Column cells, ColumnKind kind, boolean naming) {
  /** Only so much of a text is read. */
  private static final int LONGEST_TEXT = 1_000;

  Column selected() {
    return kind == ColumnKind.TEXT
        ? functions.substring(cells.cast(DataTypes.StringType), 1, LONGEST_TEXT)
        : cells.cast(DataTypes.DoubleType);
  }

  /** From one field of some rows of a table. Nothing if it says nothing of them. */
  Optional<SampledColumn> read(List<Row> rows, int field, long tableRows) {
    Optional<SampledColumn> column;
    if (kind == ColumnKind.TEXT) {
      column =
          SampledColumn.ofTexts(
              name,
              rows.stream()
                  .map(row -> row.isNullAt(field) ? "" : row.getString(field).strip())
                  .toList());
    } else {
      double[] values =
          rows.stream()
              .mapToDouble(row -> row.isNullAt(field) ? Double.NaN : row.getDouble(field))
              .toArray();
      column =
          kind == ColumnKind.DATE
              ? SampledColumn.ofDates(name, values)
              : SampledColumn.ofNumbers(name, values, tableRows);
    }
    return naming ? column : column.map(SampledColumn::withoutNaming);
  }
}
