package stickbreak.bench;

import static stickbreak.core.internal.runtime.data.Rows.TILE;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import stickbreak.core.internal.runtime.data.RowBlock;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.kernel.Ellipsoid;
import stickbreak.core.internal.runtime.kernel.Kernel;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.math.Rng;

/** Densities a second on one core with no skipping, and that core's multiply-adds a second. */
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelBenchmark {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int COMPONENTS = 20;
  private static final int TILES = 16;
  private static final int STEPS = 10_000;

  /** Random rows and components. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init")
  public static class Input {
    @Param({"2", "10", "50"})
    int columns;

    final Ellipsoid[] densities = new Ellipsoid[COMPONENTS];
    final float[] best = new float[TILE];
    final float[] terms = new float[TILE];
    Rows rows;
    Kernel kernel;

    @Setup
    public void fill() {
      Rng rng = new Rng(1);
      float[] values = new float[TILES * TILE * columns];
      for (int at = 0; at < values.length; at++) {
        values[at] = (float) rng.normal();
      }
      rows = Rows.of(0, columns, List.of(new RowBlock(0, new long[TILES * TILE], values)));
      kernel = Kernels.create(columns);
      for (int component = 0; component < COMPONENTS; component++) {
        double[] whitener = new double[columns * columns];
        Arrays.setAll(whitener, at -> rng.normal());
        densities[component] =
            Ellipsoid.of(new double[columns], whitener, 0, Double.POSITIVE_INFINITY);
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(TILES * TILE * COMPONENTS)
  public float densities(Input input) {
    for (int tile = 0; tile < TILES; tile++) {
      for (Ellipsoid density : input.densities) {
        // A cutoff that no row reaches: the tests for skipping run, and never succeed.
        input.kernel.logDensities(density, 0, input.rows, tile, input.best, 1e30f, input.terms);
      }
    }
    return input.terms[0];
  }

  /** One operation is a multiply-add in each of 16 lanes, whatever the vectors' width. */
  @Benchmark
  @OperationsPerInvocation(10 * STEPS)
  public float peak() {
    FloatVector factor = FloatVector.broadcast(FLOATS, 0.999f);
    FloatVector offset = FloatVector.broadcast(FLOATS, 1e-3f);
    // Ten independent chains hide the latency of two units.
    FloatVector a = factor.add(1), b = a.add(1), c = b.add(1), d = c.add(1), e = d.add(1);
    FloatVector f = e.add(1), g = f.add(1), h = g.add(1), i = h.add(1), j = i.add(1);
    for (int step = 0; step < STEPS * 16 / FLOATS.length(); step++) {
      a = factor.fma(offset, a);
      b = factor.fma(offset, b);
      c = factor.fma(offset, c);
      d = factor.fma(offset, d);
      e = factor.fma(offset, e);
      f = factor.fma(offset, f);
      g = factor.fma(offset, g);
      h = factor.fma(offset, h);
      i = factor.fma(offset, i);
      j = factor.fma(offset, j);
    }
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).lane(0);
  }
}
