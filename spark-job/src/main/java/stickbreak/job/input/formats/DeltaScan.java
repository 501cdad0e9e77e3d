package stickbreak.job.input.formats;

import io.delta.kernel.exceptions.KernelException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.LakeTable;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.job.text.MessageText;
import stickbreak.spark.internal.engine.InputVectors;

/** A Delta table's current rows: the files that its log names, read by Spark as Parquet. */
final class DeltaScan {
  private static final String PHYSICAL_NAME = "delta.columnMapping.physicalName";

  /** Kernel has no exception of its own for a feature or a version that it does not know. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile("Unsupported Delta .* requires (.*) which is unsupported .*");

  private static final Set<String> HONOURED =
      Set.of(
          "columnMapping",
          "deletionVectors",
          "timestampNtz",
          "typeWidening",
          "typeWidening-preview",
          "v2Checkpoint",
          "vacuumProtocolCheck",
          "variantType",
          "variantType-preview");

  /** Keeps the rows that no deletion vector names. Each task has its own copy. */
  private static final class Undeleted implements UDF2<String, Long, Boolean> {
    private static final long serialVersionUID = 1L;

    private final Map<String, DeltaSnapshot.Deleted> vectors;
    private final SerializableConfiguration hadoop;
    private transient @Nullable String file;
    private transient @Nullable LongPredicate deleted;

    Undeleted(Map<String, DeltaSnapshot.Deleted> vectors, Configuration hadoop) {
      this.vectors = vectors;
      this.hadoop = new SerializableConfiguration(hadoop);
    }

    @Override
    public Boolean call(String address, Long row) {
      if (!address.equals(file)) {
        DeltaSnapshot.Deleted vector = vectors.get(key(FileNames.at(address)));
        deleted = vector == null ? null : vector.load(hadoop.value());
        file = address;
      }
      return deleted == null || !deleted.test(row);
    }
  }

  private final SparkSession spark;
  private final DeltaSnapshot snapshot;
  private final List<DeltaSnapshot.LiveFile> files;

  private DeltaScan(SparkSession spark, DeltaSnapshot snapshot, LakeTable table) {
    this.spark = spark;
    this.snapshot = snapshot;
    files = snapshot.files().stream().filter(file -> table.selects(file.path())).toList();
  }

  /** None if the table has no rows. */
  static List<TablePart> open(SparkSession spark, LakeTable table) throws IOException {
    DeltaSnapshot snapshot;
    try {
      snapshot = DeltaSnapshot.read(table.folder(), spark.sparkContext().hadoopConfiguration());
    } catch (KernelException | IllegalArgumentException | IllegalStateException e) {
      Matcher unknown = UNSUPPORTED.matcher(MessageText.firstLine(e));
      if (unknown.matches()) {
        return throughConnector(spark, table, unknown.group(1));
      }
      throw new BadInputException(
          "The log of %s cannot be read (%s). Mend it, or give its name in a catalog with --table."
              .formatted(table.title(), MessageText.firstLine(e)));
    }
    List<String> beyond = new ArrayList<>(snapshot.features());
    beyond.removeAll(HONOURED);
    if (snapshot.mapping().equals("id")) {
      beyond.add("columnMapping by id");
    }
    return beyond.isEmpty()
        ? new DeltaScan(spark, snapshot, table).parts()
        : throughConnector(spark, table, "the feature " + String.join(" and ", beyond));
  }

  private static List<TablePart> throughConnector(
      SparkSession spark, LakeTable table, String requirement) {
    return List.of(Connectors.open(spark, table, "requires " + requirement + ", and so needs"));
  }

  private List<TablePart> parts() throws IOException {
    List<Path> paths = files.stream().map(DeltaSnapshot.LiveFile::path).toList();
    StructType schema = (StructType) DataType.fromJson(snapshot.schema());
    Map<String, DeltaSnapshot.Deleted> vectors = new HashMap<>();
    for (DeltaSnapshot.LiveFile file : files) {
      if (file.deleted() != null) {
        vectors.put(key(file.path()), file.deleted());
      }
    }
    List<TablePart> parts = new ArrayList<>();
    for (TablePart part : ColumnarFiles.open(spark, Format.PARQUET, paths, Map.of()).parts()) {
      OpenedTable stored = part.table();
      OpenedTable.Marker row = stored.marker();
      if (!vectors.isEmpty() && row != null) {
        Undeleted kept = new Undeleted(vectors, spark.sparkContext().hadoopConfiguration());
        stored =
            stored.filter(
                functions.udf(kept, DataTypes.BooleanType).apply(stored.file(), row.column()));
      }
      OpenedTable rows = stored;
      List<Column> cells =
          Stream.of(schema.fields()).map(field -> cells(rows, field).as(field.name())).toList();
      OpenedTable logical =
          OpenedTable.typed(rows.withCells(cells).rows(), rows.file(), rows.marker())
              .leavingOut(snapshot.partitionColumns(), PartitionFolders.REASON);
      parts.add(new TablePart(part.files(), logical, Set.of()));
    }
    return parts;
  }

  /** A file from before a column was added, or its type widened, holds it as it then was. */
  private Column cells(OpenedTable stored, StructField field) {
    String name = physicalName(field);
    if (snapshot.partitionColumns().stream().anyMatch(field.name()::equalsIgnoreCase)) {
      Map<String, String> values = new HashMap<>();
      files.forEach(file -> values.put(key(file.path()), file.partition().get(name)));
      values.values().removeIf(""::equals);
      return PartitionColumns.of(stored.file(), file -> values.get(key(file)))
          .cast(field.dataType());
    }
    int position = stored.position(name);
    if (position < 0) {
      return CommonType.nulls(field.dataType());
    }
    StructField own = stored.fields().get(position);
    return CommonType.widen(
            InputVectors.column(own.name()),
            own.dataType(),
            renamed(field.dataType(), true),
            field.name())
        .cast(renamed(field.dataType(), false));
  }

  /** The type with nulls allowed everywhere, under the names in the files or those of the user. */
  private DataType renamed(DataType type, boolean physical) {
    if (type instanceof ArrayType array) {
      return DataTypes.createArrayType(renamed(array.elementType(), physical));
    }
    if (type instanceof MapType map) {
      return DataTypes.createMapType(
          renamed(map.keyType(), physical), renamed(map.valueType(), physical));
    }
    if (type instanceof StructType struct) {
      return DataTypes.createStructType(
          Stream.of(struct.fields())
              .map(
                  field ->
                      DataTypes.createStructField(
                          physical ? physicalName(field) : field.name(),
                          renamed(field.dataType(), physical),
                          true))
              .toList());
    }
    return type;
  }

  private String physicalName(StructField field) {
    return snapshot.mapping().equals("name") && field.metadata().contains(PHYSICAL_NAME)
        ? field.metadata().getString(PHYSICAL_NAME)
        : field.name();
  }

  private static String key(Path file) {
    return file.toUri().getPath();
  }
}
