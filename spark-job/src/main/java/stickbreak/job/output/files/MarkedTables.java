package stickbreak.job.output.files;

import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.CreateTableWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a table with the job's mark, in the safest way that its catalog offers. */
record MarkedTables(SparkSession spark, TableName table, String mark) {
  private static final Logger LOG = LoggerFactory.getLogger(MarkedTables.class);

  /** Its value is a hash of the result's path, since Spark redacts some plain values. */
  private static final String MARK = "stickbreak.result";

  private static final String SCRATCH = "_stickbreak_";

  /** Delta takes these in a column's name only with column mapping, which old readers lack. */
  private static final Pattern NEEDS_MAPPING = Pattern.compile("[ ,;{}()\\n\\t=]");

  private static final String DELTA = "delta";
  private static final String MAPPING = "delta.columnMapping.mode";

  enum Way {
    /** The catalog's own CREATE OR REPLACE, which is one commit in Iceberg and Delta. */
    REPLACE,
    /** Delta's overwrite of its folder: up to 3.3.2 it cannot replace, from Spark 3.5.6 on. */
    OVERWRITE,
    /** A draft table is filled, and then takes the name. */
    RENAME,
    /** For a metastore with neither: the old table is dropped, and the new one filled. */
    RECREATE
  }

  /** Finds the way on an empty scratch table, since no catalog declares what it can do. */
  Way rehearse(Dataset<Row> rows) {
    TableName trial = scratch();
    TableName renamed = scratch();
    try {
      if (works(() -> writer(trial, rows.limit(0)).createOrReplace())) {
        return Way.REPLACE;
      }
      if (format().equalsIgnoreCase(DELTA)) {
        create(trial, rows.limit(0));
        return Way.OVERWRITE;
      }
      createEmpty(trial, rows);
      return works(() -> rename(trial, renamed)) ? Way.RENAME : Way.RECREATE;
    } finally {
      tidy(trial);
      tidy(renamed);
    }
  }

  /** {@code check} throws if the table that has the name must stay. */
  void replace(Dataset<Row> rows, Way way, Runnable check) {
    check.run();
    switch (way) {
      case REPLACE -> writer(table, rows).createOrReplace();
      case OVERWRITE -> overwrite(rows);
      case RENAME -> swapIn(rows, check);
      case RECREATE -> {
        drop(table);
        fill(table, rows);
      }
    }
    works(this::dropScratch);
  }

  private String format() {
    return spark.conf().get("spark.sql.sources.default");
  }

  /** As the interface, whose methods Spark 3.5 and 4 declare alike. */
  private CreateTableWriter<Row> writer(TableName name, Dataset<Row> rows) {
    CreateTableWriter<Row> writer = rows.writeTo(name.sql());
    writer = writer.using(format()).tableProperty(MARK, mark);
    // Delta cannot turn the mapping off in a table that has it.
    boolean maps =
        format().equalsIgnoreCase(DELTA)
            && (needsMapping(rows) || (exists(name) && isMapped(name)));
    return maps ? writer.tableProperty(MAPPING, "name") : writer;
  }

  private void create(TableName name, Dataset<Row> rows) {
    try {
      writer(name, rows).create();
    } catch (TableAlreadyExistsException e) {
      throw name.refusal("was created by someone else meanwhile. Name another table.");
    }
  }

  private static boolean needsMapping(Dataset<Row> rows) {
    return Stream.of(rows.columns()).anyMatch(NEEDS_MAPPING.asPredicate());
  }

  private boolean isMapped(TableName name) {
    return "name".equals(property(name, MAPPING));
  }

  private void overwrite(Dataset<Row> rows) {
    Row old = exists(table) ? spark.sql("DESCRIBE DETAIL " + table.sql()).first() : null;
    if (old == null || !DELTA.equals(old.getAs("format"))) {
      drop(table);
      create(table, rows);
      return;
    }
    if (needsMapping(rows) && !isMapped(table)) {
      setProperty(table, MAPPING, "name");
    }
    String location = old.getAs("location");
    rows.write().format(DELTA).mode("overwrite").option("overwriteSchema", true).save(location);
    if (!mark.equals(markOf(table))) {
      setProperty(table, MARK, mark);
    }
  }

  private void swapIn(Dataset<Row> rows, Runnable check) {
    TableName draft = scratch();
    TableName old = scratch();
    fill(draft, rows);
    try {
      check.run();
      if (exists(table)) {
        rename(table, old);
      }
      rename(draft, table);
    } catch (Exception e) {
      tidy(draft);
      if (exists(old)) {
        rename(old, table);
      }
      throw e;
    }
  }

  /** The table is made empty first, so that the next run can find the rows of a killed one. */
  private void fill(TableName name, Dataset<Row> rows) {
    createEmpty(name, rows);
    try {
      rows.write().insertInto(name.sql());
    } catch (Exception e) {
      tidy(name);
      throw e;
    }
  }

  private void createEmpty(TableName name, Dataset<Row> rows) {
    rows.limit(0).write().saveAsTable(name.sql());
    setProperty(name, MARK, mark);
  }

  private void setProperty(TableName name, String key, String value) {
    spark.sql("ALTER TABLE %s SET TBLPROPERTIES ('%s' = '%s')".formatted(name.sql(), key, value));
  }

  /** Drops the table that was replaced, and the drafts of killed runs. */
  private void dropScratch() {
    Pattern scratch =
        Pattern.compile(
            Pattern.quote(table.last() + SCRATCH) + "[0-9a-f]{8}", Pattern.CASE_INSENSITIVE);
    String in = table.namespace().isEmpty() ? "" : " IN " + table.namespace();
    for (Row listed : spark.sql("SHOW TABLES" + in).collectAsList()) {
      TableName other = table.sibling(listed.getAs("tableName"));
      if (scratch.matcher(other.last()).matches() && markOf(other) != null) {
        drop(other);
      }
    }
  }

  @Nullable String markOf(TableName name) {
    return property(name, MARK);
  }

  private @Nullable String property(TableName name, String key) {
    return spark.sql("SHOW TBLPROPERTIES " + name.sql()).collectAsList().stream()
        .filter(property -> property.getString(0).equals(key))
        .map(property -> property.getString(1))
        .findFirst()
        .orElse(null);
  }

  boolean exists(TableName name) {
    return spark.catalog().tableExists(name.sql());
  }

  private TableName scratch() {
    return table.sibling(table.last() + SCRATCH + UUID.randomUUID().toString().substring(0, 8));
  }

  private void rename(TableName from, TableName to) {
    spark.sql("ALTER TABLE " + from.sql() + " RENAME TO " + TableName.quote(to.last()));
  }

  private void drop(TableName name) {
    spark.sql("DROP TABLE IF EXISTS " + name.sql());
  }

  /** A scratch table left behind is no reason to fail, or to hide another failure. */
  private void tidy(TableName name) {
    works(() -> drop(name));
  }

  private static boolean works(Runnable statement) {
    try {
      statement.run();
      return true;
    } catch (Exception e) {
      LOG.info("The catalog refuses a statement: {}", e.toString());
      return false;
    }
  }
}
