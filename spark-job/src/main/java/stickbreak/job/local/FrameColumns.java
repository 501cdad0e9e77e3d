package stickbreak.job.local;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.DescribingColumns;
import stickbreak.job.input.columns.UsedColumns;
import stickbreak.job.input.formats.CatalogTables;
import stickbreak.spark.internal.ml.UnfittedColumn;

/** The command's choice among the columns of a Spark DataFrame, for a {@code Clusterer}. */
public final class FrameColumns {
  private FrameColumns() {}

  /** Takes the parameters as JSON, and gives the choice or the refusal as JSON. */
  public static String choose(Dataset<Row> frame, String parameters) throws IOException {
    ObjectNode reply = JsonNodeFactory.instance.objectNode();
    try (Source source = CatalogTables.open(frame, "DataFrame", null)) {
      UsedColumns used =
          ColumnChoice.make(
              source, new LocalParameters(new ObjectMapper().readTree(parameters)).columns(), null);
      List<String> names = used.names();
      used.columns().forEach(reply.putArray("columns")::add);
      used.leftOut().forEach(reply.putObject("columns_left_out")::put);
      used.roles().categorical().stream()
          .map(names::get)
          .forEach(reply.putArray("categorical")::add);
      used.roles().counts().stream().map(names::get).forEach(reply.putArray("counts")::add);
      used.roles().dates().stream().map(names::get).forEach(reply.putArray("dates")::add);
      DescribingColumns.of(source, used, null).stream()
          .map(UnfittedColumn::name)
          .forEach(reply.putArray("describing")::add);
      used.warnings().stream()
          .map(LocalParameters::reworded)
          .forEach(reply.putArray("warnings")::add);
    } catch (BadInputException refusal) {
      reply.put(
          "refusal",
          LocalParameters.reworded(String.valueOf(refusal.getMessage()).replace("--table", "The")));
    }
    return reply.toString();
  }
}
