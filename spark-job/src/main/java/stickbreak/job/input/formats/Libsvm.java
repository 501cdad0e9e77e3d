package stickbreak.job.input.formats;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;
import stickbreak.job.text.MessageText;

/** LIBSVM files as a label and a sparse vector. */
final class Libsvm {
  private static final String LABEL = "label";
  private static final String FEATURES = "features";

  /** Another name, so that a model remembers where its indices start. */
  private static final String FEATURES_FROM_ZERO = "features_from_0";

  private static final String COMMENT = "^\\s*#";

  /** The range of the indices. A width of 0 and a base of -1 are not settled yet. */
  private static final class Extent implements TextLines.Inspector {
    private static final long serialVersionUID = 1L;

    private final int base;
    private final int width;
    int lowest = Integer.MAX_VALUE;
    int highest = -1;
    long beyond;
    boolean textLabel;

    Extent(int base, int width) {
      this.base = base;
      this.width = width;
    }

    @Override
    public @Nullable String inspect(byte[] bytes) {
      LibsvmLine line;
      try {
        line = LibsvmLine.parse(new String(bytes, StandardCharsets.UTF_8));
      } catch (BadInputException e) {
        return e.getMessage();
      }
      textLabel |= line.label() != null && !TextCells.isNumber(line.label());
      for (int index : line.indices()) {
        lowest = Math.min(lowest, index);
        highest = Math.max(highest, index);
        beyond += index - base >= width ? 1 : 0;
      }
      return lowest < base
          ? "has the index 0, but the model's start at 1. Number the features as in the fit."
          : null;
    }
  }

  private Libsvm() {}

  /** {@code model} holds the names of a model's features, which then settle width and base. */
  static OpenedTable open(TextLines given, List<String> model, boolean tolerant) {
    String first = model.isEmpty() ? "" : model.get(0);
    int known =
        first.equals(FEATURES + "[0]") ? 1 : first.equals(FEATURES_FROM_ZERO + "[0]") ? 0 : -1;
    int columns = model.size();
    TextLines lines = tolerant ? given.tolerating(() -> new Extent(known, columns), "0") : given;
    List<Extent> extents = lines.inspect(() -> new Extent(known, columns));
    int highest = extents.stream().mapToInt(extent -> extent.highest).max().orElseThrow();
    if (highest < 0 && model.isEmpty()) {
      throw new BadInputException(
          lines.origin().given() + " has no entry like 4:0.5. If it is not LIBSVM, give --format.");
    }
    int base = known >= 0 ? known : extents.stream().anyMatch(extent -> extent.lowest == 0) ? 0 : 1;
    int width = Math.max(columns, highest + 1 - base);
    boolean text = extents.stream().anyMatch(extent -> extent.textLabel);

    Column label = functions.regexp_extract(TextLines.line(), "^\\s*([^\\s:#]+)(?![^\\s#])", 1);
    label = functions.when(label.notEqual(""), label);
    Column features = vector(base, width).as(base == 0 ? FEATURES_FROM_ZERO : FEATURES);
    OpenedTable table =
        lines
            .table(
                lines.filled().filter(functions.not(TextLines.line().rlike(COMMENT))),
                List.of((text ? label : label.cast(DataTypes.DoubleType)).as(LABEL), features))
            .leavingOut(List.of(LABEL), "label");
    if (columns == 0 || width <= columns) {
      return table;
    }
    if (known < 0) {
      throw new BadInputException(
          "%s has %d features and the model %d. Give the model's columns, in its order."
              .formatted(lines.origin().given(), width, columns));
    }
    long beyond = extents.stream().mapToLong(extent -> extent.beyond).sum();
    String warning =
        "The scores leave out %s with an index above the model's last, %d."
            .formatted(MessageText.count(beyond, "value"), columns - 1 + base);
    return narrowed(table, 1, columns).warning(List.of(warning));
  }

  static Column vector(int base, int width) {
    UDF1<String, Vector> parse = line -> LibsvmLine.parse(line).vector(base, width);
    return functions.udf(parse, SQLDataTypes.VectorType()).apply(TextLines.line());
  }

  static OpenedTable narrowed(OpenedTable table, int position, int width) {
    UDF1<SparseVector, Vector> cut =
        vector -> new LibsvmLine(null, vector.indices(), vector.values()).vector(0, width);
    return table.withVector(
        position, functions.udf(cut, SQLDataTypes.VectorType()).apply(Source.column(position)));
  }
}
