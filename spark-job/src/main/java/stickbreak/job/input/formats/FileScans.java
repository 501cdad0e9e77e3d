package stickbreak.job.input.formats;

import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.FileNames;
import stickbreak.job.input.listing.InputFiles;

/** Has Spark's readers scan exactly the listed files. */
final class FileScans {
  private FileScans() {}

  static Dataset<Row> load(DataFrameReader reader, List<Path> files) {
    Dataset<Row> rows =
        reader
            .options(InputFiles.propertiesFor(files))
            // The first turns globs off, and the second Spark's own columns from folders.
            .option("__globPaths__", false)
            .option("recursiveFileLookup", true)
            .load(files.stream().map(Path::toString).toArray(String[]::new));
    if (rows.inputFiles().length != files.size()) {
      throw new BadInputException(
          "Spark passes over a file that has gone, or whose name begins with . or _, among %s. Rename it, and run again."
              .formatted(FileNames.shown(files)));
    }
    return rows;
  }

  /** Unlike {@code input_file_name}, it lets Spark push filters into the scan. */
  static Column file(Dataset<Row> scan) {
    return scan.metadataColumn("_metadata").getField("file_path");
  }

  /** A row's place in its Parquet file, from 0. */
  static Column rowIndex(Dataset<Row> scan) {
    return scan.metadataColumn("_metadata").getField("row_index");
  }
}
