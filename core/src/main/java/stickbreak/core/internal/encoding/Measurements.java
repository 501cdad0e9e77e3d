package stickbreak.core.internal.encoding;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** How the measured columns are read, which is learned from the scan and the sample's rows. */
record Measurements(List<ColumnFit> fits, List<Factor> factors, boolean directions) {
  /** Beside this many other measurements, dummy columns cannot take over. */
  private static final int MOST_BESIDE_FACTORS = 24;

  /** Wider tables are pixels or embeddings, whose columns share a scale that a warp would break. */
  private static final int MOST_WARPED = 128;

  Scaling scaling() {
    return new Scaling(fits.stream().map(ColumnFit::scale).toList(), directions);
  }

  static Measurements of(
      List<String> names,
      ColumnLayout layout,
      ColumnScan scan,
      List<InputRow> rows,
      OptionalDouble knownScale,
      Settings settings) {
    int[] present =
        Arrays.stream(layout.measured())
            .filter(column -> scan.lowest()[column] <= scan.highest()[column])
            .toArray();
    Map<Integer, Double> periods = periods(names, layout, settings);
    boolean cosine = EncodingSettings.isCosine(settings);
    if (knownScale.isPresent()) {
      return plain(
          Arrays.stream(present)
              .mapToObj(column -> inNoiseUnits(column, scan, rows, knownScale.getAsDouble()))
              .toList());
    }
    int[] varied =
        Arrays.stream(present)
            .filter(column -> scan.lowest()[column] < scan.highest()[column])
            .toArray();
    if (varied.length == 0
        && present.length > 0
        && layout.categorical().length + layout.counts().length == 0) {
      // Identical rows still need a column to be one cluster in.
      return plain(
          List.of(
              new ColumnFit(
                  new ColumnScale(present[0], scan.lowest()[present[0]], 1, 1), new Jitter(1, 1))));
    }
    if (cosine) {
      return ofDirections(present, rows);
    }
    boolean transforms = EncodingSettings.transforms(settings);
    List<Factor> factors =
        transforms && settings.get(EncodingSettings.FACTORS)
            ? factors(varied, scan, rows)
            : List.of();
    List<Integer> dummies =
        factors.stream().flatMapToInt(factor -> Arrays.stream(factor.columns())).boxed().toList();
    int[] used = Arrays.stream(varied).filter(column -> !dummies.contains(column)).toArray();
    boolean warps = transforms && used.length <= MOST_WARPED;
    BiFunction<Integer, Boolean, ColumnFit> fitting =
        (column, gap) -> {
          double[] sorted = sorted(column, scan, rows);
          double lowest = scan.lowest()[column];
          double highest = scan.highest()[column];
          return warps
              ? ColumnFit.warped(column, sorted, lowest, highest, gap)
              : ColumnFit.of(column, sorted, lowest, highest);
        };
    List<ColumnFit> fits =
        Parallel.flatMap(
            used.length,
            index -> {
              int column = used[index];
              Double period = periods.get(column);
              return period == null
                  ? List.of(fitting.apply(column, false))
                  : ColumnFit.ofCycle(column, sorted(column, scan, rows), period);
            });
    return new Measurements(
        warps ? Steps.weigh(fits, rows, column -> fitting.apply(column, true)) : fits,
        factors,
        false);
  }

  private static Measurements plain(List<ColumnFit> fits) {
    return new Measurements(fits, List.of(), false);
  }

  private static double[] sorted(int column, ColumnScan scan, List<InputRow> rows) {
    double[] seen =
        rows.stream()
            .mapToDouble(row -> row.get(column) + 0.0)
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    return seen.length > 0 ? seen : new double[] {scan.lowest()[column], scan.highest()[column]};
  }

  private static List<Factor> factors(int[] varied, ColumnScan scan, List<InputRow> rows) {
    int[] flags =
        Arrays.stream(varied)
            .filter(column -> scan.lowest()[column] == 0 && scan.highest()[column] == 1)
            .filter(column -> rows.stream().noneMatch(row -> row.get(column) % 1 > 0))
            .toArray();
    return varied.length - flags.length > MOST_BESIDE_FACTORS
        ? List.of()
        : Factor.find(flags, rows);
  }

  private static Measurements ofDirections(int[] columns, List<InputRow> rows) {
    Scaling unit =
        new Scaling(
            Arrays.stream(columns).mapToObj(column -> new ColumnScale(column, 0, 1, 0)).toList(),
            true);
    List<double[]> directions = Parallel.map(rows.size(), row -> unit.standardised(rows.get(row)));
    return new Measurements(
        Parallel.map(
            columns.length,
            at -> {
              double[] sorted =
                  directions.stream()
                      .mapToDouble(row -> row[at] + 0.0)
                      .filter(value -> !Double.isNaN(value))
                      .sorted()
                      .toArray();
              return ColumnFit.of(columns[at], sorted.length > 0 ? sorted : new double[1], -1, 1);
            }),
        List.of(),
        true);
  }

  /** By column. It also refuses settings that the columns do not allow. */
  private static Map<Integer, Double> periods(
      List<String> names, ColumnLayout layout, Settings settings) {
    if (EncodingSettings.isCosine(settings) && layout.measured().length < 2) {
      throw new SettingException(
          "{metric} cosine needs at least two columns of measurements: drop it, or give {family} gaussian and more columns.");
    }
    Map<Integer, Double> periods = new HashMap<>();
    EncodingSettings.periods(settings)
        .forEach(
            (name, period) ->
                periods.put(
                    IntStream.concat(
                            Arrays.stream(layout.measured())
                                .filter(column -> names.get(column).equals(name)),
                            Arrays.stream(layout.measured())
                                .filter(column -> names.get(column).equalsIgnoreCase(name)))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                new SettingException(
                                    "{cyclic} names '%s', which is not among the measured columns of the fit: mend the name, or add it to the columns.",
                                    name)),
                    period));
    return periods;
  }

  /** One scale for all columns and no jitter, for a family whose variance is known. */
  private static ColumnFit inNoiseUnits(
      int column, ColumnScan scan, List<InputRow> rows, double scale) {
    double[] sorted = sorted(column, scan, rows);
    double centre = sorted[sorted.length / 2];
    if (Math.max(scan.highest()[column] - centre, centre - scan.lowest()[column])
        > Scaling.LINEAR_REACH * scale) {
      throw new SettingException(
          "{family} location needs every value within 10,000 noise standard deviations of its"
              + " column's median: raise {noise-variance}, or use {family} gaussian.");
    }
    return new ColumnFit(new ColumnScale(column, centre, scale, 0), new Jitter(0, 0));
  }
}
