package stickbreak.core.internal.runtime.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.inference.mcmc.TestRows;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Cholesky;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** Holds the vector kernel to its plain twin, and both to doubles. */
class KernelTest {
  @Test
  void theVectorKernelIsTheDefault() {
    assertThat(Kernels.fallbackReason()).isEmpty();
    assertThat(Kernels.create(3)).isInstanceOf(VectorKernel.class);
  }

  private static List<Kernel> both(int columns) {
    return List.of(VectorKernel.create(columns), new PlainKernel(columns));
  }

  private static float[] filled(float value) {
    float[] values = new float[TILE];
    Arrays.fill(values, value);
    return values;
  }

  /** Rows come from the density itself, whose axes differ in length by up to 10^decades. */
  @Property(tries = 60, seed = "1")
  void densitiesMatchDoubles(
      @ForAll @IntRange(min = 1, max = 70) int columns,
      @ForAll @IntRange(max = 3) int decades,
      @ForAll boolean normal,
      @ForAll long seed) {
    Rng rng = new Rng(seed);
    double[] covariance = new double[columns * columns];
    double[][] axes = new double[2 * columns][columns];
    for (int axis = 0; axis < axes.length; axis++) {
      double length = (axis < columns / 2 ? 1 : Math.pow(10, -decades)) / Math.sqrt(columns);
      Arrays.setAll(axes[axis], column -> length * rng.normal());
      for (int at = 0; at < covariance.length; at++) {
        covariance[at] += axes[axis][at / columns] * axes[axis][at % columns];
      }
    }
    double[] centre = DoubleStream.generate(() -> (float) rng.normal()).limit(columns).toArray();
    double[][] values = new double[2 * TILE][];
    Arrays.setAll(
        values,
        row ->
            Arrays.stream(axes)
                .reduce(centre, (sum, axis) -> Vectors.plus(sum, rng.normal(), axis)));
    Rows rows = TestRows.of(values);
    double[] whitener = Cholesky.of(covariance, columns).inverseFactor();
    Ellipsoid density = Ellipsoid.of(centre, whitener, -3, normal ? Double.POSITIVE_INFINITY : 7);

    for (Kernel kernel : both(columns)) {
      float[] terms = new float[TILE];
      assertThat(kernel.logDensities(density, 2, rows, 1, filled(-1e30f), 40, terms)).isTrue();
      for (int lane = 0; lane < TILE; lane++) {
        double[] white =
            Vectors.transform(whitener, Vectors.plus(rows.row(TILE + lane), -1, centre));
        double q = Vectors.dot(white, white);
        double exact = -1 - (normal ? q : (7 + columns) * Math.log1p(q / 7)) / 2;
        assertThat((double) terms[lane])
            .isCloseTo(exact, within(1e-4 + 2e-6 * (columns + 5) * Math.pow(10, decades)));
      }
    }
  }

  @Test
  void aComponentIsSkippedOnlyIfEveryRowIsOutOfReach() {
    Ellipsoid density =
        Ellipsoid.of(new double[3], Vectors.diagonal(3, 1), 0, Double.POSITIVE_INFINITY);
    for (Kernel kernel : both(3)) {
      for (int near = -1; near < TILE; near++) {
        double[][] values = new double[TILE][];
        int nearRow = near;
        Arrays.setAll(values, row -> new double[] {0, 0, row == nearRow ? 8 : 9});
        float[] terms = new float[TILE];
        assertThat(kernel.logDensities(density, 0, TestRows.of(values), 0, filled(0), 40, terms))
            .isEqualTo(near >= 0);
        if (near >= 0) {
          assertThat(terms[near]).isEqualTo(-32);
        }
      }
    }
  }

  @Property(tries = 200, seed = "3")
  void studentTermsAreDroppedOnlyBelowTheCutoff(
      @ForAll @IntRange(min = 1, max = 18) int logFreedom,
      @ForAll @IntRange(max = 30) int distance,
      @ForAll long seed) {
    Rng rng = new Rng(seed);
    float freedom = 1 << logFreedom;
    Ellipsoid density = Ellipsoid.of(new double[1], new double[] {1}, 0, freedom);
    Rows rows =
        TestRows.of(
            Stream.generate(() -> new double[] {distance + rng.normal()})
                .limit(TILE)
                .toArray(double[][]::new));
    float[] best = new float[TILE];
    IntStream.range(0, TILE).forEach(lane -> best[lane] = (float) (-20 * rng.uniform()));
    for (Kernel kernel : both(1)) {
      float[] terms = new float[TILE];
      boolean near = kernel.logDensities(density, 0, rows, 0, best, 40, terms);
      for (int lane = 0; lane < TILE; lane++) {
        double exact = -(freedom + 1) / 2 * Math.log1p(Math.pow(rows.row(lane)[0], 2) / freedom);
        if (exact >= best[lane] - 40) {
          assertThat(near).isTrue();
          assertThat((double) terms[lane]).isCloseTo(exact, within(1e-4));
        }
      }
    }
  }

  @Test
  void exponentialsKeepAFloatsRelativePrecision() {
    for (Kernel kernel : both(1)) {
      float[] terms = new float[TILE];
      IntStream.range(0, TILE)
          .forEach(lane -> terms[lane] = lane == 0 ? Float.NEGATIVE_INFINITY : 10 - 0.875f * lane);
      float[] weights = new float[TILE];
      float[] totals = filled(1);
      kernel.exponentiate(terms, filled(2), 40, weights, totals);
      for (int lane = 0; lane < TILE; lane++) {
        double exact = terms[lane] - 2 < -40 ? 0 : Math.exp(terms[lane] - 2);
        assertThat((double) weights[lane]).isCloseTo(exact, within(5e-7 * exact));
        assertThat(totals[lane]).isEqualTo(1 + weights[lane]);
      }
    }
  }

  @Test
  void ratiosMultiplyFarBeyondAFloatsRange() {
    for (Kernel kernel : both(1)) {
      float[] added = new float[TILE];
      IntStream.range(0, TILE).forEach(lane -> added[lane] = (float) Math.exp(lane - 8) - 1);
      float[] after = new float[TILE];
      assertThat(kernel.shift(filled(3), filled(1), filled(2), after)).isFalse();
      assertThat(after).containsOnly(2);
      assertThat(kernel.shift(filled(2), added, filled(1), after)).isTrue();
      float[] mantissas = filled(1);
      int[] exponents = new int[TILE];
      for (int time = 0; time < 100; time++) {
        kernel.multiplyByRatios(after, filled(3), mantissas, exponents);
      }
      for (int lane = 0; lane < TILE; lane++) {
        assertThat(Math.log(mantissas[lane]) + exponents[lane] * Math.log(2))
            .isCloseTo(100 * Math.log(after[lane] / 3.0), within(2e-5));
      }
    }
  }

  @Property(tries = 30, seed = "2")
  void productsAndDistancesMatchThePlainTwin(
      @ForAll @IntRange(min = 1, max = 24) int width, @ForAll long seed) {
    Rng rng = new Rng(seed);
    double[] batch = DoubleStream.generate(rng::normal).limit(TILE * 24).toArray();
    Rows rows =
        TestRows.of(
            IntStream.range(0, TILE)
                .mapToObj(row -> Arrays.copyOfRange(batch, 24 * row, 24 * row + width))
                .toArray(double[][]::new));
    double[][] sums = new double[2][24 * 24];
    float[][] distances = new float[2][TILE];
    for (int twin = 0; twin < 2; twin++) {
      both(width).get(twin).addProducts(batch, batch, TILE, width, 24, sums[twin]);
      both(width).get(twin).squaredDistances(filled(0.5f), rows, 0, distances[twin]);
    }
    assertThat(distances[0]).containsExactly(distances[1], within(1e-4f));
    for (int i = 0; i < width; i++) {
      assertThat(Arrays.copyOfRange(sums[0], 24 * i, 25 * i + 1))
          .containsExactly(Arrays.copyOfRange(sums[1], 24 * i, 25 * i + 1), within(1e-11));
    }
  }

  @Property(tries = 50, seed = "4")
  void theDrawMatchesThePlainTwin(@ForAll long key) {
    Rng rng = new Rng(key);
    float[] leaving = new float[TILE];
    IntStream.range(0, TILE).forEach(lane -> leaving[lane] = (float) Math.pow(rng.uniform(), 12));
    int[] labels = IntStream.generate(() -> rng.below(3) - 1).limit(TILE).toArray();
    List<List<Object>> results = new ArrayList<>();
    for (Kernel kernel : both(1)) {
      float[] floors = new float[TILE];
      float[] bars = new float[TILE];
      float[] own = filled(-7);
      float[] terms = leaving.clone();
      kernel.drawFloors(key, floors);
      kernel.lowerBars(filled(2), floors, bars);
      for (int lane = 0; lane < TILE; lane++) {
        assertThat(bars[lane] - 2 - Math.log(Math.max(0x1p-127, floors[lane])))
            .isBetween(-0.7, 1e-5);
      }
      results.add(
          List.of(
              floors,
              bars,
              kernel.leavers(floors, leaving, filled(1)),
              kernel.reaching(leaving, -1, bars),
              kernel.takeOwn(labels, 0, terms, own),
              terms,
              own));
    }
    assertThat(results.get(0)).usingRecursiveComparison().isEqualTo(results.get(1));
  }

  @Test
  void floorsOfTwoLanesAreUniformAndIndependent() {
    int keys = 200_000;
    int bins = 8;
    Kernel kernel = Kernels.create(1);
    float[] floors = new float[TILE];
    double[][] counts = new double[TILE][bins * bins];
    for (int key = 0; key < keys; key++) {
      kernel.drawFloors(Keys.child(5, key), floors);
      for (int lane = 1; lane < TILE; lane++) {
        counts[lane][((int) (bins * floors[0])) * bins + (int) (bins * floors[lane])]++;
      }
    }
    double expected = keys / (double) (bins * bins);
    for (int lane = 1; lane < TILE; lane++) {
      // χ² on 63 degrees of freedom lies outside this range about once in 10⁵.
      assertThat(
              Arrays.stream(counts[lane])
                  .map(count -> Math.pow(count - expected, 2) / expected)
                  .sum())
          .isBetween(25.0, 125.0);
    }
  }
}
