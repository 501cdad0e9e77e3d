package stickbreak.core.internal.mixture.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.encoding.ColumnPolicy;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.encoding.Preparation;
import stickbreak.core.internal.encoding.Projection;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Message;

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

  static ColumnUse of(Prepared prepared, long unusedRows) {
    Preparation table = prepared.table();
    Encoding encoding = table.encoding();
    Projection projection =
        encoding.transforms().stream()
            .filter(Projection.class::isInstance)
            .map(Projection.class::cast)
            .findFirst()
            .orElse(null);
    return new ColumnUse(
        prepared.family().label(),
        table.missingCells(),
        unusedRows,
        encoding.constantNames(),
        projection == null
            ? null
            : new Projected(projection.loadings().length, projection.width(), projection.share()));
  }

  List<String> sentences(boolean embedded) {
    List<String> said = new ArrayList<>();
    if (family.equals(Families.MULTINOMIAL.label())) {
      said.add(
          Message.of("The columns were taken as word counts ({family} multinomial).").toString());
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
    if (missingCells > 0 && Choice.named(Families.ALL, family).role() == ColumnPolicy.Role.WORD) {
      said.add(
          String.format(
              Locale.ROOT, "Missing cells, which are taken as counts of 0: %,d.", missingCells));
    } else if (missingCells > 0 && embedded) {
      said.add(
          String.format(
              Locale.ROOT,
              "Missing cells, which count as their columns' means: %,d.",
              missingCells));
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
