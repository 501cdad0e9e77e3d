package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Rows made of known features. */
record PlantedFeatures(double[][] effects, boolean[][] held, double[][] rows) {
  /** Griffiths and Ghahramani's four shapes on six by six pixels, by the number in each pixel. */
  private static final String SHAPES =
      ".0.111" + "0001.1" + ".0.111" + "2..333" + "22..3." + "222.3.";

  static double[][] bars() {
    double[][] effects = new double[4][SHAPES.length()];
    for (int pixel = 0; pixel < SHAPES.length(); pixel++) {
      if (SHAPES.charAt(pixel) != '.') {
        effects[SHAPES.charAt(pixel) - '0'][pixel] = 1;
      }
    }
    return effects;
  }

  /** Effects drawn cell by cell. */
  static double[][] drawn(int features, int columns, ToDoubleFunction<Rng> cell) {
    Rng rng = new Rng(features);
    double[][] effects = new double[features][columns];
    for (double[] feature : effects) {
      Arrays.setAll(feature, column -> cell.applyAsDouble(rng));
    }
    return effects;
  }

  static PlantedFeatures of(
      double[][] effects, IntToDoubleFunction share, int count, double noise, long seed) {
    Rng rng = new Rng(seed);
    boolean[][] held = new boolean[count][effects.length];
    double[][] rows = new double[count][effects[0].length];
    for (int row = 0; row < count; row++) {
      Arrays.setAll(rows[row], column -> noise * rng.normal());
      for (int k = 0; k < effects.length; k++) {
        held[row][k] = rng.uniform() < share.applyAsDouble(k);
        Vectors.add(rows[row], held[row][k] ? 1 : 0, effects[k]);
      }
    }
    return new PlantedFeatures(effects, held, rows);
  }

  Table table() {
    return table(rows);
  }

  static Table table(double[][] rows) {
    return MemoryTable.of(
        IntStream.range(0, rows[0].length).mapToObj(column -> "x" + column).toList(), rows);
  }

  MembershipFit fit(Settings settings) {
    return new LinearGaussianLearner().fit(table(), settings, FitListener.SILENT, null);
  }

  /** The model's feature within a third of this one's length, or −1. */
  int match(MembershipModel model, int feature) {
    double[] truth = effects[feature];
    return IntStream.range(0, model.parts())
        .filter(
            part ->
                Vectors.squaredDistance(model.profile(part), truth) < Vectors.dot(truth, truth) / 9)
        .findFirst()
        .orElse(-1);
  }

  long recovered(MembershipModel model) {
    return IntStream.range(0, effects.length).filter(k -> match(model, k) >= 0).count();
  }

  boolean isExactly(MembershipModel model) {
    return model.parts() == effects.length && recovered(model) == effects.length;
  }
}
