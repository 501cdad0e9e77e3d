package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.Chunk;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;

/** Tables with known groups, of the kinds that are not plain Gaussians. */
public final class Planted {
  private Planted() {}

  /** A cell given its row's group and its column. */
  interface Cells {
    double draw(int group, int column, Rng rng);
  }

  static Labelled of(int rows, int columns, int groups, Cells cells) {
    Rng rng = new Rng(rows);
    int[] labels = IntStream.range(0, rows).map(row -> row % groups).toArray();
    return new Labelled(
        Arrays.stream(labels)
            .mapToObj(
                group ->
                    IntStream.range(0, columns)
                        .mapToDouble(column -> cells.draw(group, column, rng))
                        .toArray())
            .toArray(double[][]::new),
        labels);
  }

  /** A uniform number that belongs to one group and column. */
  static double trait(int group, int column) {
    return Keys.uniform(Keys.child(77, group), column);
  }

  static double poisson(double rate, Rng rng) {
    int count = 0;
    for (double time = -Math.log(rng.uniform()); time < rate; time -= Math.log(rng.uniform())) {
      count++;
    }
    return count;
  }

  public static Labelled gaussians(int rows, int columns, int groups, double width) {
    return of(
        rows, columns, groups, (group, column, rng) -> width * trait(group, column) + rng.normal());
  }

  public static Labelled bernoulli(int rows, int columns, int groups) {
    return of(
        rows,
        columns,
        groups,
        (group, column, rng) -> rng.uniform() < (trait(group, column) < 0.5 ? 0.1 : 0.85) ? 1 : 0);
  }

  public static Labelled categorical(int rows, int columns, int groups) {
    return of(
        rows,
        columns,
        groups,
        (group, column, rng) ->
            10 * (rng.uniform() < 0.75 ? (int) (5 * trait(group, column)) : rng.below(5)));
  }

  public static Labelled counts(int rows, int columns, int groups) {
    return of(
        rows,
        columns,
        groups,
        (group, column, rng) -> poisson(Math.exp(4 * trait(group, column) - 1), rng));
  }

  /** Two measurements, a category and a count; each pair of groups differs in only some. */
  public static Labelled mixed(int rows) {
    return of(
        rows,
        4,
        4,
        (group, column, rng) ->
            switch (column) {
              case 0 -> 8 * (group / 2) + rng.normal();
              case 1 -> rng.normal();
              case 2 -> rng.uniform() < 0.9 ? group : rng.below(4);
              default -> poisson(group % 2 == 0 ? 2 : 20, rng);
            });
  }

  /** A third of each row's words are its group's own; the rest follow Zipf's law. */
  public static List<InputRow> documents(int rows, int vocabulary, int groups, int length) {
    Rng rng = new Rng(rows);
    return IntStream.range(0, rows)
        .mapToObj(
            row -> {
              Map<Integer, Double> counts = new TreeMap<>();
              for (int word = 0; word < length; word++) {
                int rank = (int) Math.pow(vocabulary, rng.uniform()) - 1;
                counts.merge(
                    rng.uniform() < 0.33 ? (int) (vocabulary * trait(row % groups, rank)) : rank,
                    1.0,
                    Double::sum);
              }
              return InputRow.sparse(
                  vocabulary,
                  counts.keySet().stream().mapToInt(word -> word).toArray(),
                  counts.values().stream().mapToDouble(count -> count).toArray());
            })
        .toList();
  }

  public static Table sparseTable(List<InputRow> rows) {
    List<Chunk> chunks = new ArrayList<>();
    int columns = rows.get(0).columns();
    for (int first = 0; first < rows.size(); first += 500) {
      List<InputRow> part = rows.subList(first, Math.min(rows.size(), first + 500));
      int[] starts = new int[part.size() + 1];
      IntStream.range(0, part.size())
          .forEach(row -> starts[row + 1] = starts[row] + part.get(row).values().length);
      chunks.add(
          new Chunk(
              first,
              columns,
              part.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray(),
              starts,
              part.stream().flatMapToInt(row -> Arrays.stream(row.indices())).toArray(),
              new double[0]));
    }
    return new MemoryTable(
        IntStream.range(0, columns).mapToObj(column -> "w" + column).toList(), chunks);
  }
}
