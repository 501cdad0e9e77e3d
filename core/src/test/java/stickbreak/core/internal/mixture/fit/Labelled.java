package stickbreak.core.internal.mixture.fit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Score;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Contingency;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** A table with known labels. */
public record Labelled(double[][] rows, int[] labels) {
  private static final Path SHARED = Path.of("../../shared/data");

  /** One of the public tables, which the test skips without, unless they are required. */
  public static Labelled shared(String name) {
    return read(sharedFile("labelled/" + name + ".csv.gz"));
  }

  static Path sharedFile(String name) {
    Path file = SHARED.resolve(name);
    assumeTrue(
        Files.exists(file) || Boolean.getBoolean("requireSharedData"),
        "There is no shared data: " + name);
    return file;
  }

  public static Labelled read(Path file) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8))) {
      List<List<String>> cells =
          in.lines().skip(1).map(line -> List.of(line.split(",", -1))).toList();
      List<String> labels = cells.stream().map(row -> row.get(row.size() - 1)).toList();
      return new Labelled(
          cells.stream()
              .map(
                  row ->
                      row.stream().limit(row.size() - 1).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new),
          labels.stream().mapToInt(labels.stream().distinct().toList()::indexOf).toArray());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Rows go to the centres in turn, with standard normal noise. */
  public static Labelled blobs(int count, double[]... centres) {
    return Shapes.of(Shapes.NORMAL, count, centres);
  }

  public Labelled reordered(int[] order) {
    return new Labelled(
        Arrays.stream(order).mapToObj(row -> rows[row]).toArray(double[][]::new),
        Arrays.stream(order).map(row -> labels[row]).toArray());
  }

  public Labelled changed(int column, DoubleUnaryOperator change) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(copy).forEach(row -> row[column] = change.applyAsDouble(row[column]));
    return new Labelled(copy, labels);
  }

  /** With this share of the cells removed at random. */
  public Labelled withHoles(double share) {
    Rng rng = new Rng(5);
    return new Labelled(
        Arrays.stream(rows)
            .map(
                row ->
                    Arrays.stream(row)
                        .map(value -> rng.uniform() < share ? Double.NaN : value)
                        .toArray())
            .toArray(double[][]::new),
        labels);
  }

  public FitResult fit(Settings settings, Roles roles, double[] weights) {
    Chunk all =
        new Chunk(
            0,
            rows[0].length,
            Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(),
            new int[0],
            new int[0],
            weights);
    return Fit.run(
        new MemoryTable(table().columnNames(), roles, List.of(all)), settings, FitListener.SILENT);
  }

  public Table table() {
    return MemoryTable.of(
        IntStream.range(0, rows[0].length).mapToObj(column -> "x" + column).toList(), rows);
  }

  public FitResult fit(Settings settings) {
    return Fit.run(table(), settings, FitListener.SILENT);
  }

  public FitResult fit() {
    return fit(Settings.defaults());
  }

  public int[] clusters(Model model) {
    return Arrays.stream(rows)
        .parallel()
        .mapToInt(row -> model.tryScore(InputRow.dense(row)).map(Score::cluster).orElse(-1))
        .toArray();
  }

  public double ari(Model model) {
    return Contingency.of(labels, clusters(model)).adjustedRandIndex();
  }
}
