package stickbreak.spark.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import stickbreak.core.internal.mixture.grouping.KnownLabels;
import stickbreak.core.internal.runtime.data.InputRow;

/**
 * Brings the rows with a known label to the driver. Of too many it takes the same share of each
 * label's rows, evenly spaced in input order, so Spark's splits do not bear on the choice.
 */
public final class LabelledRows {

  /** One partition's rows by label, and the values that they store. */
  private record Tally(Map<String, Long> rows, long stored) implements Serializable {}

  private record LabelledRow(InputRow row, String label) implements Serializable {}

  private LabelledRows() {}

  /** Reads the data twice. The inputs must have passed a table's checks. */
  public static KnownLabels collect(Dataset<?> data, InputVectors vectors) {
    Column known = vectors.known();
    if (known == null) {
      return KnownLabels.NONE;
    }
    Column label = functions.trim(known);
    Column counts = label.notEqual("");
    Column weight = vectors.weight();
    JavaRDD<Row> rows =
        data.where(weight == null ? counts : counts.and(weight.gt(0)))
            .select(vectors.values(), label)
            .javaRDD();

    Map<String, Long> totals = new HashMap<>();
    List<Map<String, Long>> before = new ArrayList<>();
    long stored = 0;
    for (Tally tally : Jobs.<Row, Tally>collect(rows, partition -> Bytes.of(tally(partition)))) {
      Map<String, Long> earlier = new HashMap<>();
      tally
          .rows()
          .forEach((name, own) -> earlier.put(name, totals.merge(name, own, Long::sum) - own));
      before.add(earlier);
      stored += tally.stored();
    }
    long all = totals.values().stream().mapToLong(Long::longValue).sum();
    double share = KnownLabels.shareToTake(totals.size(), all, stored);
    List<List<LabelledRow>> picked =
        Jobs.collect(
            rows.mapPartitionsWithIndex(
                (index, partition) -> List.of(pick(partition, before.get(index), share)).iterator(),
                false),
            Iterator::next);
    return new KnownLabels(
        picked.stream().flatMap(List::stream).map(LabelledRow::row).toList(),
        picked.stream().flatMap(List::stream).map(LabelledRow::label).toList());
  }

  private static Tally tally(Iterator<Row> rows) {
    Map<String, Long> counts = new HashMap<>();
    long stored = 0;
    while (rows.hasNext() && counts.size() <= KnownLabels.MOST_LABELS) {
      Row row = rows.next();
      Vector vector = VectorCells.read(row.get(0));
      if (vector != null) {
        counts.merge(row.getString(1), 1L, Long::sum);
        stored += VectorCells.stored(vector).length;
      }
    }
    return new Tally(counts, stored);
  }

  /** A label's first row is always taken. {@code before} counts those of earlier partitions. */
  private static byte[] pick(Iterator<Row> rows, Map<String, Long> before, double share) {
    Map<String, Long> seen = new HashMap<>(before);
    List<LabelledRow> picked = new ArrayList<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      Vector vector = VectorCells.read(row.get(0));
      if (vector != null) {
        long count = seen.merge(row.getString(1), 1L, Long::sum);
        if (KnownLabels.takes(share, count)) {
          picked.add(new LabelledRow(VectorCells.row(vector), row.getString(1)));
        }
      }
    }
    return Bytes.of(picked);
  }
}
