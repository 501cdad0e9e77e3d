package stickbreak.job.input.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.StructType;
import stickbreak.job.input.listing.FileNames;
import stickbreak.spark.internal.engine.InputVectors;

/** Parquet files of one schema, with the types that other writers use and Spark lacks. */
final class ParquetScan {
  private ParquetScan() {}

  static OpenedTable open(SparkSession spark, List<Path> files) throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    MessageType schema;
    try (ParquetFileReader first = Footer.openParquet(files.get(0), hadoop)) {
      schema = first.getFileMetaData().getSchema();
    }
    List<Type> known = schema.getFields().stream().filter(ForeignColumn::isKnownToSpark).toList();
    DataFrameReader reader = spark.read().format("parquet").option("mergeSchema", false);
    if (known.size() < schema.getFieldCount()) {
      StructType readable =
          new ParquetToSparkSchemaConverter(spark.sessionState().conf())
              .convert(new MessageType(schema.getName(), known));
      reader = reader.schema(readable);
    }
    Dataset<Row> scan = FileScans.load(reader, files);
    Column file = FileScans.file(scan);
    Column row = FileScans.rowIndex(scan);
    List<Column> cells = new ArrayList<>();
    for (Type field : schema.getFields()) {
      Column cell =
          ForeignColumn.isKnownToSpark(field)
              ? NanoTimestamps.restore(field, InputVectors.column(field.getName()))
              : ForeignColumn.read(field, files.get(0), hadoop, file, row);
      cells.add(cell.as(field.getName()));
    }
    return OpenedTable.typed(scan, file, new OpenedTable.Marker(row, ParquetScan::place))
        .withCells(cells);
  }

  private static String place(String file, Object row) {
    return "row %d of %s".formatted((Long) row + 1, FileNames.shown(FileNames.at(file)));
  }
}
