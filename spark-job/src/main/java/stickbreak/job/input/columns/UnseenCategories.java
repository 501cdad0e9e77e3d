package stickbreak.job.input.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.job.text.MessageText;

/** Counts the cells whose category the model's fit never saw. */
final class UnseenCategories {
  private UnseenCategories() {}

  private record Count(long cells, String first) implements Serializable {
    static final Count NONE = new Count(0, "");

    Count plus(Count later) {
      return new Count(cells + later.cells, cells > 0 ? first : later.first);
    }
  }

  /** A categorical column, and its place among the model's features. */
  private record Placed(UsedColumn feature, int place) implements Serializable {}

  /** One for each column that has any. */
  static List<String> warnings(ColumnReader source, Model model, List<UsedColumn> used) {
    List<Placed> columns = new ArrayList<>();
    int place = 0;
    for (UsedColumn feature : used) {
      if (feature.reading() == UsedColumn.Reading.CATEGORY) {
        columns.add(new Placed(feature, place));
      }
      place += feature.width();
    }
    if (columns.isEmpty()) {
      return List.of();
    }
    List<Integer> positions = UsedColumn.layout(used).texts();
    List<Count[]> parts = source.eachPart(positions, rows -> count(rows, model, columns));
    List<String> warnings = new ArrayList<>();
    for (int at = 0; at < positions.size(); at++) {
      Count all = Count.NONE;
      for (Count[] part : parts) {
        all = all.plus(part[at]);
      }
      if (all.cells() > 0) {
        warnings.add(
            "Column %s has %s with a category that the fit never saw, such as %s, counted as missing."
                .formatted(
                    MessageText.quote(source.header().name(positions.get(at))),
                    MessageText.count(all.cells(), "cell"),
                    MessageText.quote(all.first())));
      }
    }
    return warnings;
  }

  private static Count[] count(Iterator<List<String>> rows, Model model, List<Placed> columns) {
    Count[] counts = columns.stream().map(column -> Count.NONE).toArray(Count[]::new);
    while (rows.hasNext()) {
      List<String> texts = rows.next();
      for (int at = 0; at < counts.length; at++) {
        String text = texts.get(at);
        double code = Assembler.code(text, columns.get(at).feature().labels());
        if (text != null && (Double.isNaN(code) || !model.knows(columns.get(at).place(), code))) {
          counts[at] = counts[at].plus(new Count(1, text));
        }
      }
    }
    return counts;
  }
}
