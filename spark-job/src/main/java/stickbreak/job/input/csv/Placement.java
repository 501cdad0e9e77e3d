package stickbreak.job.input.csv;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Where a file's columns lie in the table.
 *
 * @param width the table's
 * @param places for each of the file's columns
 * @param fromPath by place, the cells that the file's partition folders give
 */
record Placement(int width, int[] places, Map<Integer, String> fromPath) implements Serializable {
  /** For a file that has not met the others yet. */
  static final Placement NONE = new Placement(0, new int[0], Map.of());

  /** A row of the table, which is blank in the columns that the file lacks. */
  List<String> apply(List<String> cells) {
    String[] row = new String[width];
    Arrays.fill(row, "");
    for (int at = 0; at < Math.min(places.length, cells.size()); at++) {
      row[places[at]] = cells.get(at);
    }
    fromPath.forEach((place, value) -> row[place] = value);
    return Arrays.asList(row);
  }
}
