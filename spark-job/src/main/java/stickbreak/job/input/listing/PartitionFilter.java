package stickbreak.job.input.listing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Star;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import stickbreak.job.input.Header;
import stickbreak.job.input.Source;
import stickbreak.job.input.Where;

/**
 * Finds the folders whose names alone show that {@code --where} keeps none of their rows. They are
 * never opened, so one day's run neither pays for the other days nor fails on them.
 *
 * @param excluded those folders
 * @param names the columns that showed it
 */
public record PartitionFilter(Set<Path> excluded, Set<String> names) {
  private static final String FOLDER = "_stickbreak_folder";

  public static PartitionFilter of(SparkSession spark, InputFiles input, Where where) {
    PartitionFilter filter =
        new PartitionFilter(new HashSet<>(), new TreeSet<>(String.CASE_INSENSITIVE_ORDER));
    PartitionFolders partitions = input.partitions();
    // Where a path lacks a level, the file may have that column itself.
    List<Path> folders =
        input.paths().stream()
            .map(Path::getParent)
            .distinct()
            .filter(folder -> partitions.valuesIn(folder).stream().noneMatch(cell -> cell == null))
            .toList();
    if (partitions.names().isEmpty() || folders.isEmpty()) {
      return filter;
    }
    Dataset<Row> table = table(spark, partitions, folders);
    for (String condition : conjuncts(spark.sessionState().sqlParser(), where.expression())) {
      try {
        Set<String> used = used(spark.sessionState().sqlParser().parseExpression(condition));
        if (!used.isEmpty() && used.stream().allMatch(partitions::has)) {
          Set<Path> dropped = new HashSet<>(folders);
          new Where(condition)
              .apply(table, new Header(partitions.names()))
              .select(FOLDER)
              .collectAsList()
              .forEach(kept -> dropped.remove(folders.get(kept.getInt(0))));
          filter.excluded.addAll(dropped);
          filter.names.addAll(used);
        }
      } catch (Exception ignored) {
        // A mistaken condition is reported by the filter on the rows.
      }
    }
    return filter;
  }

  private static Dataset<Row> table(
      SparkSession spark, PartitionFolders partitions, List<Path> folders) {
    List<Row> rows = new ArrayList<>();
    for (Path folder : folders) {
      List<Object> cells = new ArrayList<>(List.of(rows.size()));
      cells.addAll(partitions.valuesIn(folder));
      rows.add(RowFactory.create(cells.toArray()));
    }
    StructType schema = new StructType().add(FOLDER, DataTypes.IntegerType);
    List<Column> typed = new ArrayList<>(List.of(functions.col(FOLDER)));
    for (int at = 0; at < partitions.names().size(); at++) {
      schema = schema.add(Source.id(at), DataTypes.StringType);
      typed.add(Source.column(at).cast(partitions.type(at)).as(partitions.names().get(at)));
    }
    return spark.createDataFrame(rows, schema).select(typed.toArray(Column[]::new));
  }

  /** The condition, and those of its terms under AND that Spark can spell again faithfully. */
  private static List<String> conjuncts(ParserInterface parser, String condition) {
    List<String> found = new ArrayList<>(List.of(condition));
    try {
      for (Expression term : terms(parser.parseExpression(condition)).toList()) {
        if (parser.parseExpression(term.sql()).equals(term)) {
          found.add(term.sql());
        }
      }
    } catch (Exception unspellable) {
      return found;
    }
    return found;
  }

  private static Stream<Expression> terms(Expression condition) {
    return condition instanceof And both
        ? Stream.concat(terms(both.left()), terms(both.right()))
        : Stream.of(condition);
  }

  /** The columns that a condition names; "*" stands for any that it may use unnamed. */
  private static Set<String> used(Expression condition) {
    Set<String> names = new HashSet<>();
    condition.foreach(
        part -> {
          if (part instanceof UnresolvedAttribute column) {
            names.add(column.name());
          } else if (part instanceof Star || part instanceof SubqueryExpression) {
            names.add("*");
          }
          return scala.runtime.BoxedUnit.UNIT;
        });
    return names;
  }
}
