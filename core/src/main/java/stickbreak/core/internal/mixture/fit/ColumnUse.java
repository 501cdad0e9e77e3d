package stickbreak.core.internal.mixture.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.encoding.Projection;

/**
 * What a fit made of its columns and rows. Its JSON is part of summary.json.
 *
 * @param family of the columns that have no role
 * @param unusedRows those with no usable value, or of weight 0
 */
public record ColumnUse(
    String family,
    long missingCells,
    long unusedRows,
    List<String> constantColumns,
    @Nullable Projected projection)
    implements Serializable {
  /** How wide rows were projected. */
  public record Projected(int columns, int dimensions, double varianceShare)
      implements Serializable {}

  static ColumnUse of(Preparation table, long unusedRows) {
    Encoding encoding = table.encoding();
    Projection projection = encoding.projection();
    return new ColumnUse(
        table.family(),
        table.missingCells(),
        unusedRows,
        encoding.constantNames(),
        projection == null
            ? null
            : new Projected(projection.loadings().length, projection.axes(), projection.share()));
  }

  List<String> sentences() {
    List<String> said = new ArrayList<>();
    if (family.equals("multinomial")) {
      said.add("The columns were taken as word counts (--family multinomial).");
    }
    if (projection != null) {
      said.add(
          String.format(
              Locale.ROOT,
              "%,d columns were projected on %d principal axes, which keep %.0f%% of their"
                  + " variance.",
              projection.columns,
              projection.dimensions,
              100 * projection.varianceShare));
    }
    if (missingCells > 0 && List.of("multinomial", "logistic-normal").contains(family)) {
      said.add(
          String.format(
              Locale.ROOT, "Missing cells, which are taken as counts of 0: %,d.", missingCells));
    } else if (missingCells > 0) {
      said.add(
          String.format(
              Locale.ROOT,
              "Missing cells, which are integrated out%s: %,d.",
              projection == null ? "" : " approximately",
              missingCells));
    }
    if (unusedRows > 0) {
      said.add(
          String.format(
              Locale.ROOT,
              "Rows left out of the fit, with no usable value or a weight of 0: %,d.",
              unusedRows));
    }
    return said;
  }
}
