package stickbreak.job.output.files;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.connector.expressions.Expressions;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** The name that {@code --output-table} gives, in parts that are quoted wherever SQL holds them. */
public record TableName(List<String> parts) {
  private static final String CATALOGS = "spark.sql.catalog.";
  private static final String SESSION_CATALOG = "spark_catalog";

  public static TableName parse(String given) {
    try {
      // Spark's parser of dotted names, by the one way in that Scala 2.12 and 2.13 share.
      return new TableName(List.of(Expressions.column(given).fieldNames()));
    } catch (Exception e) {
      if (e instanceof AnalysisException) {
        throw new TableName(List.of(given))
            .refusal(
                "is not a table's name. Give TABLE, DATABASE.TABLE or CATALOG.DATABASE.TABLE.");
      }
      throw e;
    }
  }

  /** Refuses a name in Spark's in-memory catalog, which ends with the session. */
  public void requireLastingCatalog(SparkConf conf) {
    String catalog =
        parts.size() > 1
                && (parts.get(0).equals(SESSION_CATALOG) || conf.contains(CATALOGS + parts.get(0)))
            ? parts.get(0)
            : conf.get("spark.sql.defaultCatalog", SESSION_CATALOG);
    if (!conf.contains(CATALOGS + catalog)
        && !conf.get("spark.sql.catalogImplementation", "").equals("hive")) {
      throw refusal(
          "would vanish when the job ends, as this Spark has no metastore. Use spark-submit.");
    }
  }

  String sql() {
    return join(parts);
  }

  /** As SQL; empty for the current one. */
  String namespace() {
    return join(parts.subList(0, parts.size() - 1));
  }

  String last() {
    return parts.get(parts.size() - 1);
  }

  TableName sibling(String name) {
    List<String> changed = new ArrayList<>(parts);
    changed.set(parts.size() - 1, name);
    return new TableName(changed);
  }

  BadInputException refusal(String words) {
    return new BadInputException(
        "--output-table " + MessageText.quote(String.join(".", parts)) + " " + words);
  }

  static String quote(String part) {
    return "`" + part.replace("`", "``") + "`";
  }

  private static String join(List<String> parts) {
    return parts.stream().map(TableName::quote).collect(Collectors.joining("."));
  }
}
