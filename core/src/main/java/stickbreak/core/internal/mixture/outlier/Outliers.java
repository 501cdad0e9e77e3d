package stickbreak.core.internal.mixture.outlier;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.SimulatedRows;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Indices;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.Setting;

/**
 * A row's tail probability: the share of the model's own rows that are odder. It is calibrated by
 * simulation, so it is approximate. Threads may share one.
 */
public final class Outliers implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Setting<Double> LEVEL =
      Setting.number(
              "outliers",
              level -> level >= 0 && level <= 0.5,
              "a number from 0 to 0.5",
              "Gives the cluster -1 to rows whose tail probability is below this, such as 0.001.")
          .byDefault(0.0);

  /** The cluster of a row beyond the level. */
  public static final int CLUSTER = -1;

  /** A row with a higher tail probability needs no reason. */
  public static final double ODD = 0.05;

  private static final long KEY = 1;
  private static final int MOST_DRAWS = 20_000;
  private static final int LEAST_DRAWS = 4_000;
  private static final int MOST_DRAWN_VALUES = 10_000_000;

  /** In multiply-adds, for one calibration. */
  private static final double WORK = 2e9;

  /** With so few cells, each pattern of missing ones is calibrated by itself. */
  private static final int FEW_CELLS = 6;

  private static final int PATTERNS_DRAWN = 16;
  private static final int LONGEST_DRAWN = 128;

  /** Rows that share a calibration: those with just these holes, or else with about this many. */
  private record Stratum(BitSet holes, int holeCount, int length) {}

  private final Model model;
  private transient volatile @Nullable Tools tools;

  private record Tools(Oddness oddness, Reasons reasons, Map<Stratum, Calibration> calibrations) {}

  public Outliers(Model model) {
    this.model = model.inColumns();
  }

  private Tools tools() {
    Tools known = tools;
    if (known == null) {
      int measured = model.encoding().measurements();
      List<double[]> rows =
          measured == 0
              ? List.of()
              : SimulatedRows.encoded(model, affordable(LEAST_DRAWS), 0, ~KEY);
      known =
          new Tools(
              new Oddness(new ColumnTails(rows, measured), new DensityTail(model)),
              new Reasons(model),
              new ConcurrentHashMap<>());
      tools = known;
    }
    return known;
  }

  /** Whether a row that has a score lies beyond the level. At level 0 that takes no work. */
  public boolean isBeyond(InputRow row, double level) {
    return level > 0 && probability(row) < level;
  }

  /** 1 for a row with no usable value. */
  public double probability(InputRow row) {
    Encoding.Encoded encoded = model.encoding().encode(row);
    if (encoded == null) {
      return 1;
    }
    Tools known = tools();
    Stratum stratum = stratum(known.oddness.density(), encoded.row());
    Calibration calibration = known.calibrations.get(stratum);
    if (calibration == null) {
      // Threads that race here build equal ones. A lock could block the pool that does the work.
      calibration = calibrate(known.oddness, stratum);
      known.calibrations.put(stratum, calibration);
    }
    return calibration.probability(known.oddness.logOf(encoded.row()));
  }

  /** The log of an uncalibrated tail probability, which orders rows with no simulation. */
  public double roughLog(InputRow row) {
    Encoding.Encoded encoded = model.encoding().encode(row);
    return encoded == null ? 0 : tools().oddness.logOf(encoded.row());
  }

  /** The places of the one to three columns that most make a row odd, the strongest first. */
  public List<Integer> reasons(InputRow row) {
    return tools().reasons.of(row, this::roughLog);
  }

  private Stratum stratum(DensityTail tail, double[] row) {
    int cells = model.encoding().columns();
    BitSet holes = tail.holes(row);
    int length = Integer.highestOneBit((int) Math.min(LONGEST_DRAWN, Math.ceil(tail.length(row))));
    if (cells <= FEW_CELLS) {
      return new Stratum(holes, 0, length);
    }
    int count = holes.cardinality();
    int step = Math.max(1, cells / 8);
    return new Stratum(
        new BitSet(),
        count - (count > step ? count % step : count - Integer.highestOneBit(count)),
        length);
  }

  /** Very wide rows would not fit in memory otherwise. */
  private int affordable(int draws) {
    return Math.min(draws, MOST_DRAWN_VALUES / Math.max(1, model.encoding().columns()));
  }

  private Calibration calibrate(Oddness oddness, Stratum stratum) {
    int cells = model.encoding().columns();
    double work =
        model.smoothed().work()
            + model.mixture().family().algebra() / 3
            + 30.0 * stratum.length * model.components();
    int count = affordable((int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, WORK / work)));
    Rng rng = new Rng(KEY);
    List<int[]> patterns =
        Stream.generate(
                () ->
                    stratum.holeCount == 0
                        ? stratum.holes.stream().toArray()
                        : Arrays.copyOf(rng.shuffle(Indices.all(cells)), stratum.holeCount))
            .limit(PATTERNS_DRAWN)
            .toList();
    List<double[]> rows = SimulatedRows.encoded(model, count, stratum.length, rng.key());
    return new Calibration(
        IntStream.range(0, rows.size())
            .parallel()
            .mapToDouble(
                at -> {
                  double[] row = rows.get(at);
                  Arrays.stream(patterns.get(at % PATTERNS_DRAWN))
                      .forEach(hole -> row[hole] = Double.NaN);
                  return oddness.logOf(row);
                })
            .sorted()
            .toArray());
  }
}
