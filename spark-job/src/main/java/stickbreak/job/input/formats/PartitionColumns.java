package stickbreak.job.input.formats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.PartitionFolders;
import stickbreak.spark.internal.engine.InputVectors;

/** Columns that have one value in each file. */
final class PartitionColumns {
  private PartitionColumns() {}

  /** A file's value, as text. */
  interface Lookup extends Serializable {
    @Nullable String in(Path file);
  }

  /** A task's own copy, which looks a file up once for all its rows. */
  private static final class Cached implements UDF1<@Nullable String, @Nullable String> {
    private static final long serialVersionUID = 1L;

    private record Found(String address, @Nullable String value) {}

    private final Lookup lookup;
    private transient @Nullable Found last;

    Cached(Lookup lookup) {
      this.lookup = lookup;
    }

    @Override
    public @Nullable String call(@Nullable String address) {
      if (address == null) {
        return null;
      }
      Found found = last;
      if (found == null || !found.address().equals(address)) {
        found = new Found(address, lookup.in(FileNames.at(address)));
        last = found;
      }
      return found.value();
    }
  }

  static Column of(Column file, Lookup lookup) {
    return functions.udf(new Cached(lookup), DataTypes.StringType).apply(file);
  }

  /** The table with the columns that its files' folders give. */
  static OpenedTable added(OpenedTable table, PartitionFolders partitions) {
    List<Column> values = new ArrayList<>();
    for (int at = 0; at < partitions.names().size(); at++) {
      int column = at;
      values.add(of(table.file(), file -> partitions.values(file).get(column)));
    }
    return added(table, partitions, values);
  }

  /** A table of a lake with the columns that the folders above it give. */
  static OpenedTable added(OpenedTable table, PartitionFolders partitions, Path folder) {
    return added(
        table,
        partitions,
        partitions.valuesIn(folder).stream().map(value -> functions.lit(value)).toList());
  }

  /** As in Spark, a folder's value takes the place of a column of that name in the file. */
  private static OpenedTable added(
      OpenedTable table, PartitionFolders partitions, List<Column> values) {
    List<String> names = partitions.names();
    if (names.isEmpty()) {
      return table;
    }
    List<StructField> fields = table.fields();
    List<Column> cells = new ArrayList<>();
    fields.forEach(field -> cells.add(InputVectors.column(field.name())));
    for (int at = 0; at < names.size(); at++) {
      int own = table.position(names.get(at));
      DataType type = partitions.type(at);
      if (own < 0) {
        cells.add(values.get(at).cast(type).as(names.get(at)));
      } else {
        DataType common =
            CommonType.of(type, fields.get(own).dataType()).orElse(DataTypes.StringType);
        cells.set(
            own,
            functions
                .coalesce(values.get(at).cast(common), cells.get(own).cast(common))
                .as(fields.get(own).name()));
      }
    }
    return table.withCells(cells).leavingOut(names, PartitionFolders.REASON);
  }

  /** A table of a catalog or a connector, whose plan tells which columns are partitions. */
  static OpenedTable declared(Dataset<Row> rows) {
    List<String> names = new ArrayList<>();
    rows.queryExecution()
        .analyzed()
        .foreach(
            step -> {
              if (step instanceof LogicalRelation scan
                  && scan.relation() instanceof HadoopFsRelation files) {
                names.addAll(List.of(files.partitionSchema().fieldNames()));
              } else if (step instanceof HiveTableRelation hive) {
                names.addAll(List.of(hive.tableMeta().partitionSchema().fieldNames()));
              } else if (step instanceof DataSourceV2Relation scan) {
                Stream.of(scan.table().partitioning())
                    .filter(transform -> transform.name().equals("identity"))
                    .forEach(
                        transform ->
                            names.add(String.join(".", transform.references()[0].fieldNames())));
              }
              return scala.runtime.BoxedUnit.UNIT;
            });
    return OpenedTable.typed(rows).leavingOut(names, PartitionFolders.REASON);
  }
}
