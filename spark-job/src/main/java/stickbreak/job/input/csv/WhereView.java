package stickbreak.job.input.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import stickbreak.job.input.Header;
import stickbreak.job.input.Where;
import stickbreak.job.input.listing.PartitionFolders;

/** The condition sees typed columns under the user's names; the rows that it keeps stay text. */
record WhereView(CsvFiles files, Header header, Notations notations, PartitionFolders partitions) {
  private static final Pattern LITERAL = Pattern.compile("(['\"])(.*?)\\1");

  Dataset<Row> kept(Where where) {
    String all = header.unused("_cells");
    String words = where.expression().replace("``", "`").toLowerCase(Locale.ROOT);
    List<Column> view = new ArrayList<>();
    for (int position = 0; position < header.size(); position++) {
      String name = header.name(position);
      if (words.contains(name.toLowerCase(Locale.ROOT)) || words.contains("*")) {
        view.add(typed(position, where.expression()).as(name));
      }
    }
    view.add(functions.struct(functions.col("*")).as(all));
    return where
        .apply(files.rows().select(view.toArray(Column[]::new)), header)
        .select(functions.col(all + ".*"));
  }

  /** A column in the type that all its cells have; else as text. */
  Column typed(int position, String condition) {
    if (files.isPartition(position)) {
      Column cell = CellColumns.cell(position);
      return functions.when(cell.notEqual(""), cell).cast(partitions.type(header.name(position)));
    }
    CellCounts whole = files.census();
    UnitCounts units = whole.units(position);
    if (whole.count(position, notations.flaws(position)) > 0
        || notations.isOpen(position)
        || units.firstOutside(units.commonest()).isPresent()
        || isQuoted(units.commonest(), condition)) {
      Column trimmed = functions.trim(CellColumns.cell(position));
      return functions.when(trimmed.notEqual(""), trimmed);
    }
    Column number = CellColumns.number(position, files.meaning(), notations.of(position));
    if (notations.of(position) == Notation.BOOLEAN) {
      return number.equalTo(1);
    }
    // A long id would lose digits as a double.
    return units.isPlain() && whole.count(position, CellKind.WHOLE_OR_MISSING) == whole.rows()
        ? functions
            .when(number.isNotNull(), CellColumns.text(position, files.meaning()))
            .cast(DataTypes.LongType)
        : number;
  }

  /** A condition that spells a unit out, as in size = '5 kg', is about the text. */
  private boolean isQuoted(String unit, String condition) {
    return !unit.isEmpty()
        && LITERAL
            .matcher(condition)
            .results()
            .map(literal -> literal.group(2))
            .anyMatch(
                text ->
                    text.strip().equals(unit)
                        || text.replace("%", "").strip().equals(unit)
                        || files.meaning().parse(text).unit().equals(unit));
  }
}
