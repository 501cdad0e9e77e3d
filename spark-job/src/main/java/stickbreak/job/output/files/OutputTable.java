package stickbreak.job.output.files;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.runtime.BoxedUnit;
import stickbreak.core.BadInputException;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.text.MessageText;

/**
 * The catalog table of {@code --output-table}: whether a run may write it, and when. Nothing is
 * ever replaced but a table that carries the job's mark.
 */
public final class OutputTable {
  private final SparkSession spark;
  private final TableName table;
  private final String result;
  private final Replaces replaces;
  private final MarkedTables tables;
  private MarkedTables.@Nullable Way way;
  private @Nullable Dataset<Row> offered;

  /** The result's folder is published, and its table is not. */
  public static final class UnwrittenException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnwrittenException(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** Which of the job's earlier tables a run may replace. */
  public enum Replaces {
    NONE,
    /** One written for the same output folder, as by a run that was killed just after it. */
    SAME_RESULT,
    ANY
  }

  public OutputTable(SparkSession spark, TableName table, Path result, Replaces replaces) {
    this.spark = spark;
    this.table = table;
    this.result =
        UUID.nameUUIDFromBytes(result.toString().getBytes(StandardCharsets.UTF_8)).toString();
    this.replaces = replaces;
    this.tables = new MarkedTables(spark, table, this.result);
  }

  /** Has a session forget what it knew of a table that another session may have replaced. */
  public static void refresh(SparkSession spark, String name) {
    try {
      spark.catalog().refreshTable(name);
    } catch (Exception absent) {
      LoggerFactory.getLogger(OutputTable.class)
          .debug("Cannot refresh {}: {}", name, absent.toString());
    }
  }

  public boolean exists() {
    return tables.exists(table);
  }

  /** Refuses a table that a run must not write. */
  public void check(@Nullable String inputTable, List<Path> inputs) throws IOException {
    try {
      if (exists() && isRead(inputTable, inputs)) {
        throw table.refusal("is what this run reads. Name another table.");
      }
      checkFree();
    } catch (Exception e) {
      // Spark throws its checked exception without declaring it.
      if (e instanceof AnalysisException) {
        throw cannotBeCreated(e);
      }
      throw e;
    }
  }

  /** Refuses a table that cannot be created with these columns. Leaves nothing behind. */
  void checkColumns(Dataset<Row> rows) {
    try {
      way = tables.rehearse(rows);
    } catch (Exception withColumns) {
      // Each catalog has exceptions of its own, so a plain table tells the two causes apart.
      try {
        tables.rehearse(spark.range(0).toDF());
      } catch (Exception plain) {
        throw cannotBeCreated(plain);
      }
      throw table.refusal(
          "cannot hold a column. Cast it or leave it out in a view: "
              + MessageText.firstLine(withColumns));
    }
  }

  private BadInputException cannotBeCreated(Exception cause) {
    return table.refusal("cannot be created. Name another table: " + MessageText.firstLine(cause));
  }

  /** Takes the rows for {@link #publish}, and computes none. */
  void offer(Dataset<Row> rows) {
    offered = rows;
  }

  public void publish() {
    // Someone may take the name at any time.
    tables.replace(Objects.requireNonNull(offered), Objects.requireNonNull(way), this::checkFree);
  }

  private boolean isRead(@Nullable String inputTable, List<Path> inputs) throws IOException {
    Dataset<Row> old = spark.table(table.sql());
    List<Path> folders = new ArrayList<>();
    Stream.of(old.inputFiles())
        .map(file -> new Path(URI.create(file)).getParent())
        .distinct()
        .forEach(folders::add);
    List<Table> connected = connectorTables(old);
    for (Table each : connected) {
      String location = each.properties().get(TableCatalog.PROP_LOCATION);
      if (location != null) {
        Path folder = new Path(location);
        folders.add(
            folder.getFileSystem(spark.sparkContext().hadoopConfiguration()).makeQualified(folder));
      }
    }
    if (inputTable != null) {
      Dataset<Row> input = spark.table(inputTable);
      List<String> names = connected.stream().map(Table::name).toList();
      if (old.sameSemantics(input)
          || connectorTables(input).stream().map(Table::name).anyMatch(names::contains)) {
        return true;
      }
    }
    for (Path folder : folders) {
      for (Path input : inputs) {
        if (Locations.contains(folder, input)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The tables that a query reads through a connector, such as Iceberg's, which names no files. */
  private static List<Table> connectorTables(Dataset<Row> rows) {
    List<Table> found = new ArrayList<>();
    rows.queryExecution()
        .analyzed()
        .foreach(
            node -> {
              if (node instanceof DataSourceV2Relation relation) {
                found.add(relation.table());
              }
              return BoxedUnit.UNIT;
            });
    return found;
  }

  private void checkFree() {
    if (!exists()) {
      return;
    }
    String writtenFor = tables.markOf(table);
    if (writtenFor == null) {
      throw table.refusal("was not written by this job, and is never replaced. Name a new table.");
    }
    if (replaces == Replaces.NONE
        || (replaces == Replaces.SAME_RESULT && !writtenFor.equals(result))) {
      throw table.refusal("already holds a result. Name another table, or add --overwrite.");
    }
  }
}
