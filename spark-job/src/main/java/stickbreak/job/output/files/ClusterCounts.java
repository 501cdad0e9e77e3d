package stickbreak.job.output.files;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.job.input.Source;

/** The rows in each cluster, and their agreement with known labels, from one pass. */
public final class ClusterCounts {
  private static final int NO_CLUSTER = Integer.MIN_VALUE;

  private final long[] sizes;
  private final Contingency agreement = new Contingency();
  private long unlabelled;
  private long unassigned;

  private record Pair(int cluster, String label) implements Serializable {}

  /** {@code truth} is the position of the labels' column, if there is one. */
  public ClusterCounts(Source source, Column cluster, int idBound, @Nullable Integer truth) {
    Column label = truth == null ? functions.lit("") : source.text(truth);
    List<Map<Pair, Long>> parts =
        source
            .rows()
            .select(cluster, label)
            .javaRDD()
            .mapPartitions(ClusterCounts::count)
            .collect();
    sizes = new long[idBound];
    Map<String, Integer> ids = new HashMap<>();
    for (Map<Pair, Long> part : parts) {
      part.forEach(
          (pair, rows) -> {
            if (pair.cluster() == NO_CLUSTER) {
              unassigned += rows;
              return;
            }
            // Outliers are in no cluster, but are scored against the labels as one more.
            if (pair.cluster() >= 0) {
              sizes[pair.cluster()] += rows;
            }
            if (pair.label().isEmpty()) {
              unlabelled += rows;
            } else {
              agreement.add(
                  pair.cluster(), ids.computeIfAbsent(pair.label(), l -> ids.size()), rows);
            }
          });
    }
  }

  public long size(int cluster) {
    return sizes[cluster];
  }

  /** Over the rows that have a cluster and a label. */
  public Contingency agreement() {
    return agreement;
  }

  /** The rows with no usable value. */
  public long unassigned() {
    return unassigned;
  }

  /** The rows with a cluster and no label. */
  public long unlabelled() {
    return unlabelled;
  }

  private static Iterator<Map<Pair, Long>> count(Iterator<Row> rows) {
    Map<Pair, Long> counts = new LinkedHashMap<>();
    rows.forEachRemaining(
        row -> {
          String label = row.isNullAt(1) ? "" : row.getString(1).strip();
          counts.merge(
              new Pair(row.isNullAt(0) ? NO_CLUSTER : row.getInt(0), label), 1L, Long::sum);
        });
    return List.of(counts).iterator();
  }
}
