package stickbreak.job.input.formats;

import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.SnapshotImpl;
import io.delta.kernel.internal.actions.DeletionVectorDescriptor;
import io.delta.kernel.internal.deletionvectors.DeletionVectorUtils;
import io.delta.kernel.internal.deletionvectors.RoaringBitmapArray;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The current version of a Delta table, as Delta Kernel reads it from the log.
 *
 * @param schema as JSON, in Spark's form
 * @param mapping the mode of column mapping: none, name or id
 * @param features those that a reader must honour
 */
record DeltaSnapshot(
    String schema,
    List<String> partitionColumns,
    String mapping,
    Set<String> features,
    List<LiveFile> files) {

  /**
   * A file that belongs to the version.
   *
   * @param partition its values, by the columns' physical names
   */
  record LiveFile(Path path, Map<String, String> partition, @Nullable Deleted deleted) {}

  /** Where a file's deletion vector lies. */
  record Deleted(String table, String storage, String place, int offset, int bytes, long rows)
      implements Serializable {

    /** Which of the file's rows, counted from 0, are deleted. */
    LongPredicate load(Configuration hadoop) {
      DeletionVectorDescriptor descriptor =
          new DeletionVectorDescriptor(
              storage, place, offset < 0 ? Optional.empty() : Optional.of(offset), bytes, rows);
      RoaringBitmapArray bitmap =
          DeletionVectorUtils.loadNewDvAndBitmap(DefaultEngine.create(hadoop), table, descriptor)
              ._2;
      return bitmap::contains;
    }
  }

  static DeltaSnapshot read(Path folder, Configuration hadoop) throws IOException {
    Engine engine = DefaultEngine.create(hadoop);
    SnapshotImpl snapshot =
        (SnapshotImpl)
            io.delta.kernel.Table.forPath(engine, folder.toString()).getLatestSnapshot(engine);
    List<LiveFile> files = new ArrayList<>();
    try (CloseableIterator<FilteredColumnarBatch> batches =
        snapshot.getScanBuilder().build().getScanFiles(engine)) {
      while (batches.hasNext()) {
        try (CloseableIterator<Row> entries = batches.next().getRows()) {
          entries.forEachRemaining(entry -> files.add(file(folder, entry)));
        }
      }
    }
    files.sort(Comparator.comparing(file -> file.path().toString()));
    return new DeltaSnapshot(
        snapshot.getMetadata().getSchemaString(),
        snapshot.getPartitionColumnNames(),
        snapshot.getMetadata().getConfiguration().getOrDefault("delta.columnMapping.mode", "none"),
        new TreeSet<>(snapshot.getProtocol().getReaderFeatures()),
        files);
  }

  private static LiveFile file(Path folder, Row entry) {
    DeletionVectorDescriptor vector =
        InternalScanFileUtils.getDeletionVectorDescriptorFromRow(entry);
    return new LiveFile(
        new Path(InternalScanFileUtils.getAddFileStatus(entry).getPath()),
        new HashMap<>(InternalScanFileUtils.getPartitionValues(entry)),
        vector == null
            ? null
            : new Deleted(
                folder.toString(),
                vector.getStorageType(),
                vector.getPathOrInlineDv(),
                vector.getOffset().orElse(-1),
                vector.getSizeInBytes(),
                vector.getCardinality()));
  }
}
