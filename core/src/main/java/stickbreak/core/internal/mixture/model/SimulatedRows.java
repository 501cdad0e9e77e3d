package stickbreak.core.internal.mixture.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.LocationFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.product.Cell;
import stickbreak.core.internal.bayes.family.product.NormalCell;
import stickbreak.core.internal.bayes.family.product.ProductFamily;
import stickbreak.core.internal.encoding.Encoding;
import stickbreak.core.internal.runtime.engine.Parallel;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Rng;

/** Draws rows from a model's posterior predictive. */
public final class SimulatedRows {
  private SimulatedRows() {}

  /** In the input's units. Each row of word counts is as long as the fit's rows were on average. */
  static List<double[]> of(Model model, int count, long key) {
    Encoding encoding = model.encoding();
    Statistics all = model.mixture().statistics().stream().reduce(Statistics::plus).orElseThrow();
    int length = (int) Math.ceil(all.words().total() / all.count());
    return encoded(model, count, length, key).stream().map(row -> decode(encoding, row)).toList();
  }

  private static double[] decode(Encoding encoding, double[] encoded) {
    double[] row = encoding.decode(encoded);
    for (int pair = encoding.columns(); pair < encoded.length; pair += 2) {
      row[encoding.words()[(int) encoded[pair]]] = encoded[pair + 1];
    }
    return row;
  }

  /**
   * Encoded, with this many words each if the model has words. A component's rows come together.
   */
  public static List<double[]> encoded(Model model, int count, int length, long key) {
    List<Statistics> parts = new ArrayList<>();
    // Each part gets its share of the rows to within one, which is steadier than drawing it.
    List<Integer> ends = new ArrayList<>(List.of(0));
    double reached = 0;
    for (StoredDraw draw : model.mixture().draws()) {
      double total =
          draw.parts().stream().mapToDouble(Statistics::count).sum()
              * model.mixture().draws().size();
      for (Statistics part : draw.parts()) {
        reached += part.count() / total;
        parts.add(part);
        ends.add((int) Math.round(count * reached));
      }
    }
    return Parallel.flatMap(
        parts.size(),
        at ->
            ofPart(
                model,
                parts.get(at),
                ends.get(at + 1) - ends.get(at),
                length,
                new Rng(Keys.child(key, at))));
  }

  private static List<double[]> ofPart(
      Model model, Statistics part, int count, int length, Rng rng) {
    if (count == 0) {
      return List.of();
    }
    Family family = model.mixture().family();
    Posterior posterior = family.posterior(part);
    Density density = posterior.predictive();
    List<double[]> rows = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      double[] row = new double[family.columns()];
      Arrays.fill(row, Double.NaN);
      if (family instanceof LocationFamily) {
        drawRound(posterior, row, rng);
      } else {
        density.fill(row, rng);
      }
      rows.add(row);
    }
    if (family instanceof ProductFamily product) {
      int column = SmoothedMixture.jointColumns(family);
      for (Cell cell : product.cells()) {
        ValueTable table = ValueTable.of(cell, product.sumsOf(part, column));
        for (double[] row : rows) {
          row[column] =
              table.draw(rng)
                  + (cell instanceof NormalCell ? table.step() * (rng.uniform() - 0.5) : 0);
        }
        column++;
      }
    }
    int words = model.encoding().words().length;
    if (words > 0) {
      ValueTable table = ValueTable.ofWords(density, family.columns(), words);
      rows.replaceAll(row -> withWords(row, table, length, rng));
    }
    return rows;
  }

  /**
   * The general way factors a matrix for each row, which this family's many columns cannot afford.
   */
  private static void drawRound(Posterior round, double[] row, Rng rng) {
    double deviation =
        Logs.exp(-round.logPredictive(round.mean()) / row.length) / Math.sqrt(2 * Math.PI);
    Arrays.setAll(row, column -> round.mean()[column] + deviation * rng.normal());
  }

  private static double[] withWords(double[] cells, ValueTable table, int length, Rng rng) {
    Map<Double, Double> counts = new TreeMap<>();
    for (int token = 0; token < length; token++) {
      counts.merge(table.draw(rng), 1.0, Double::sum);
    }
    return DoubleStream.concat(
            Arrays.stream(cells),
            counts.entrySet().stream()
                .flatMapToDouble(word -> DoubleStream.of(word.getKey(), word.getValue())))
        .toArray();
  }
}
