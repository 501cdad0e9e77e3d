package stickbreak.core.internal.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * A table's encoding, learned from one scan and a sample.
 *
 * @param sample encoded, in random order
 * @param hints settings that the values suggest
 */
public record Preparation(
    Encoding encoding,
    EncodingSharder sharder,
    Rows sample,
    long usableRows,
    long missingCells,
    List<Message> hints) {
  /** Scales come from at most this many rows. */
  private static final int SCALE_ROWS = 20_000;

  private static final double MOST_LANDMARK_VALUES = 1e7;

  /** {@code shards} gives their number from that of the numbers in an encoded row. */
  public static Preparation of(
      Table table,
      ColumnScan scan,
      ColumnPolicy family,
      Settings settings,
      IntUnaryOperator shards) {
    long seed = settings.get(Settings.SEED);

    requireRows(scan.rows() > 0);
    ColumnLayout layout = ColumnLayout.of(table, family, scan);
    OptionalDouble knownScale = family.knownScale(settings);
    boolean sparse = layout.words().length > 0;
    double stored =
        sparse
            ? 1 + 2.0 * (double) scan.nonZeros() / (double) scan.rows()
            : table.columnNames().size();
    List<UniformSample.Picked<InputRow>> sample =
        UniformSample.draw(
            table,
            scan.rows(),
            stored,
            seed,
            (row, id) -> row.weight() == 0 ? null : sparse ? row.toSparse() : row);
    List<InputRow> rows =
        DuplicateRows.thin(
            sample.stream().limit(SCALE_ROWS).map(UniformSample.Picked::row).toList(),
            row -> row,
            layout.measured());

    Measurements measured =
        Measurements.of(table.columnNames(), layout, scan, rows, knownScale, settings);
    List<ColumnFit> fits = measured.fits();
    Scaling scaling = measured.scaling();
    Projection projection =
        family.isJoint() && knownScale.isEmpty() && Projection.isNeeded(fits.size(), scan.rows())
            ? project(table, scaling, rows, seed)
            : null;
    Encoding encoding =
        new Encoding(
            List.copyOf(table.columnNames()),
            constants(layout, scan, measured, knownScale.isPresent() || scaling.directions()),
            projection == null ? List.of(scaling) : List.of(scaling, projection),
            categories(table, layout, scan, family),
            layout.counts(),
            measured.factors(),
            layout.words());

    double meanWeight =
        scan.isWeighted()
            ? sample.stream().mapToDouble(picked -> picked.row().weight() / sample.size()).sum()
            : 0;
    int width = sparse ? encoding.columns() + (int) stored : Math.max(1, encoding.columns());
    EncodingSharder sharder =
        new EncodingSharder(
            encoding,
            projection == null
                ? fits.stream().map(ColumnFit::jitter).toList()
                : Collections.nCopies(projection.width(), new Jitter(Jitter.LEAST, Jitter.LEAST)),
            family.isJoint(),
            meanWeight,
            shards.applyAsInt(width),
            seed);
    // Projected rows are narrow, so the search can have more of them.
    List<UniformSample.Picked<EncodingSharder.Dealt>> dealt =
        projection == null
            ? encode(sample, sharder)
            : UniformSample.draw(table, scan.rows(), width, seed, sharder::read);
    return of(
        encoding,
        sharder,
        dealt,
        scan.rows(),
        scan.missingCells(),
        knownScale.isPresent() ? List.of() : ColumnHints.of(encoding.names(), scaling, rows));
  }

  private static Preparation of(
      Encoding encoding,
      EncodingSharder sharder,
      List<UniformSample.Picked<EncodingSharder.Dealt>> dealt,
      long usableRows,
      long missingCells,
      List<Message> hints) {
    requireRows(!dealt.isEmpty());
    Rows sample =
        sharder.assemble(
            DuplicateRows.thin(
                dealt,
                picked -> InputRow.dense(picked.row().row()),
                Indices.all(encoding.measurements())));
    return new Preparation(
        encoding,
        sharder,
        HotDeck.fill(sample, encoding.measurements()),
        usableRows,
        missingCells,
        hints);
  }

  /** The same table in a {@link NeighbourMap}, on as many shards. It has only measurements. */
  public Preparation embedded(Table table, long seed) {
    Scaling scaling = encoding.scaling();
    double landmarks =
        Math.min(NeighbourMap.MOST_LANDMARKS, MOST_LANDMARK_VALUES / scaling.width());
    List<InputRow> rows =
        UniformSample.share(
                table,
                landmarks / (double) usableRows,
                seed,
                (row, id) ->
                    row.weight() == 0
                            || Arrays.stream(scaling.standardised(row)).allMatch(Double::isNaN)
                        ? null
                        : row)
            .stream()
            .map(UniformSample.Picked::row)
            .toList();
    List<InputRow> distinct =
        DuplicateRows.thin(
            rows, row -> row, scaling.columns().stream().mapToInt(ColumnScale::column).toArray());
    Encoding embedded =
        encoding.through(
            NeighbourMap.learn(
                standardised(scaling, distinct), Keys.of(seed, Keys.Purpose.PROJECTION)));
    EncodingSharder dealing = sharder.through(embedded, NeighbourMap.JITTER);
    return of(
        embedded,
        dealing,
        UniformSample.share(table, SCALE_ROWS / (double) usableRows, seed, dealing::read),
        usableRows,
        missingCells,
        hints);
  }

  private static void requireRows(boolean any) {
    if (!any) {
      throw new BadInputException(
          "There is nothing to cluster: no row has both a usable value and a weight above 0. Choose"
              + " other columns.");
    }
  }

  private static List<UniformSample.Picked<EncodingSharder.Dealt>> encode(
      List<UniformSample.Picked<InputRow>> sample, EncodingSharder sharder) {
    List<UniformSample.Picked<EncodingSharder.Dealt>> encoded = new ArrayList<>();
    for (UniformSample.Picked<InputRow> picked : sample) {
      EncodingSharder.Dealt dealt = sharder.read(picked.row(), picked.id());
      if (dealt != null) {
        encoded.add(new UniformSample.Picked<>(picked.id(), dealt));
      }
    }
    return encoded;
  }

  private static Projection project(Table table, Scaling scaling, List<InputRow> rows, long seed) {
    Rng rng = new Rng(Keys.of(seed, Keys.Purpose.PROJECTION));
    Projection projection = Projection.learn(standardised(scaling, rows), rng);
    return rows.size() > table.rows() / 2
        ? projection
        : projection.with(RareAxes.of(table, scaling, projection, rng));
  }

  private static List<double[]> standardised(Scaling scaling, List<InputRow> rows) {
    return Parallel.map(rows.size(), row -> scaling.standardised(rows.get(row)));
  }

  private static Map<Integer, Double> constants(
      ColumnLayout layout, ColumnScan scan, Measurements measured, boolean keepsConstants) {
    Map<Integer, Double> constants = new TreeMap<>();
    for (int column : layout.measured()) {
      constants.put(
          column, Double.isFinite(scan.lowest()[column]) ? scan.lowest()[column] + 0.0 : 0);
    }
    measured
        .factors()
        .forEach(factor -> Arrays.stream(factor.columns()).forEach(constants::remove));
    measured.scaling().columns().stream()
        .map(ColumnScale::column)
        .filter(column -> scan.lowest()[column] < scan.highest()[column] || keepsConstants)
        .forEach(constants::remove);
    return constants;
  }

  private static List<Encoding.Categories> categories(
      Table table, ColumnLayout layout, ColumnScan scan, ColumnPolicy family) {
    List<Encoding.Categories> all = new ArrayList<>();
    for (int place = 0; place < layout.categorical().length; place++) {
      int column = layout.categorical()[place];
      String name = table.columnNames().get(column);
      Set<Double> values = scan.categories().get(place);
      if (family.role() == ColumnPolicy.Role.FLAG && !table.roles().declares(column)) {
        values.stream()
            .filter(value -> value != 0 && value != 1)
            .findFirst()
            .ifPresent(
                value -> {
                  throw new SettingException(
                      "Column '%s' holds %s, but {family} bernoulli takes only 0 and 1: mend the"
                          + " cell, or use {family} categorical.",
                      name, value);
                });
        values = new TreeSet<>(List.of(0.0, 1.0));
      }
      if (values.size() > Limits.CATEGORIES) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "Column '%s' has more than %,d categories: leave it out, or join its rare values"
                    + " into one.",
                name,
                Limits.CATEGORIES));
      }
      if (!values.isEmpty()) {
        all.add(
            new Encoding.Categories(
                column,
                values.stream().mapToDouble(value -> value).toArray(),
                List.copyOf(table.roles().labels().getOrDefault(column, List.of()))));
      }
    }
    return all;
  }

  /** The spread of each encoded measurement, and at least 1. */
  public double[] spreads() {
    Rows rows = sample.first(SCALE_ROWS);
    return Parallel.map(
            encoding.measurements(),
            column -> {
              double[] sorted = Arrays.stream(rows.presentIn(column)).sorted().toArray();
              return sorted.length == 0 ? 1 : Math.max(1, ColumnFit.spread(sorted));
            })
        .stream()
        .mapToDouble(spread -> spread)
        .toArray();
  }
}
