package stickbreak.job.input.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import stickbreak.core.internal.mixture.model.ColumnKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.job.input.Source;
import stickbreak.spark.internal.engine.PartitionRead;
import stickbreak.spark.internal.engine.RowBatch;
import stickbreak.spark.internal.engine.VectorCells;

/** The features of a table in memory, chosen and checked as those of a {@link Source} are. */
public final class HeldRows {
  private static final int VALUES_IN_CHUNK = 1 << 16;

  private final HeldTable input;
  private final HeldTable dated;
  private final ChosenColumns chosen;
  private final ColumnFacts.Layout layout;
  private final Assembler assembler;

  private HeldRows(HeldTable input, ChosenColumns chosen) {
    this.input = input;
    this.chosen = chosen;
    dated = input.withDates(chosen.dates());
    layout = UsedColumn.layout(chosen.used());
    assembler = new Assembler(chosen.used(), layout.vectors().size());
  }

  public static HeldRows forFit(HeldTable table, ColumnRequest request) {
    return new HeldRows(table, ColumnChoice.choose(table, request, null));
  }

  /** The model's columns are found by name, unless {@code columns} lists them. */
  public static HeldRows forModel(HeldTable table, Model model, List<String> columns) {
    return new HeldRows(table, ModelColumns.match(table, model, columns, null));
  }

  /** The table as it was given. */
  public HeldTable input() {
    return input;
  }

  public int size() {
    return input.rows();
  }

  /** The input's columns that are used. */
  public List<String> columns() {
    return chosen.used().stream().map(feature -> input.header().name(feature.position())).toList();
  }

  public Map<String, String> leftOut() {
    return chosen.leftOut();
  }

  public List<String> warnings() {
    return Stream.concat(input.header().warnings().stream(), chosen.warnings().stream()).toList();
  }

  /** By position, how to read each column that is no feature and may describe the clusters. */
  public Map<Integer, ColumnKind> describing() {
    Map<Integer, ColumnKind> kinds = new TreeMap<>();
    DescribingColumns.choose(input, leftOut())
        .forEach(each -> kinds.put(each.position(), each.kind()));
    return kinds;
  }

  public double weight(int row) {
    Integer position = chosen.weight();
    return position == null ? 1 : dated.number(position, row);
  }

  public InputRow row(int row) {
    return VectorCells.row(vector(row));
  }

  private Vector vector(int row) {
    double[] numbers = new double[layout.numbers().size()];
    Arrays.setAll(numbers, at -> dated.number(layout.numbers().get(at), row));
    return numbers.length == chosen.used().size()
        ? new DenseVector(numbers)
        : assembler.of(
            Arrays.stream(numbers).boxed().toList(),
            dated.texts(layout.texts(), row),
            at -> dated.vector(layout.vectors().get(at), row));
  }

  /** For the driver engine. */
  public MemoryTable table() {
    List<String> names = UsedColumn.names(input.header(), chosen.used());
    List<Chunk> chunks = new ArrayList<>();
    int next = 0;
    while (next < size()) {
      int first = next;
      List<Vector> batch = new ArrayList<>();
      int stored = 0;
      while (next < size() && stored < VALUES_IN_CHUNK) {
        Vector vector = vector(next++);
        batch.add(vector);
        stored += Math.max(1, vector.numActives());
      }
      double[] weights =
          chosen.weight() == null
              ? new double[0]
              : IntStream.range(first, next).mapToDouble(this::weight).toArray();
      chunks.add(RowBatch.of(batch, weights, PartitionRead.EMPTY).at(first, names.size()));
    }
    return new MemoryTable(names, chosen.roles(), chunks);
  }
}
