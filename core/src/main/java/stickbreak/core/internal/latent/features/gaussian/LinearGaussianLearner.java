package stickbreak.core.internal.latent.features.gaussian;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.encoding.UniformSample;
import stickbreak.core.internal.latent.api.LatentRunner;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Fits the linear-Gaussian Indian buffet model (Griffiths and Ghahramani, 2011): a search on a
 * sample, then the hybrid sampler.
 */
public final class LinearGaussianLearner implements Learner {
  static final Setting<Double> MASS =
      Setting.positive(
          "alpha",
          "Fixes the mass, the number of features that a row is expected to hold. Default:"
              + " learned.");

  /** The default run visits about this many cells, within its bounds on rounds. */
  private static final double CELL_VISITS = 2e8;

  private static final int FEWEST_ROUNDS = 20;
  private static final int MOST_ROUNDS = 400;

  @Override
  public String name() {
    return "features";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Settings.SEED,
        Settings.PARTITIONS,
        Settings.ENGINE,
        Settings.ROUNDS,
        Settings.BURN_IN,
        MASS);
  }

  @Override
  public MembershipFit fit(
      Table table, Settings settings, FitListener listener, @Nullable Checkpoints checkpoints) {
    int width = table.columnNames().size();
    if (width > Limits.COLUMNS) {
      throw new BadInputException(
          "The input has %s columns, and features takes at most %s: choose fewer."
              .formatted(width, Limits.COLUMNS));
    }
    LatentRunner runner = new LatentRunner(this, table, settings, listener, checkpoints);
    long seed = settings.get(Settings.SEED);
    listener.progress("prepare", 0, 0, 0);
    List<double[]> sample = sample(table, seed);
    StandardisedColumns units = StandardisedColumns.of(sample);
    Double mass = settings.find(MASS).orElse(null);
    Supplier<FeatureSet> search =
        () ->
            FeatureSearch.run(
                sample.stream().map(units::standardise).toArray(double[][]::new),
                mass,
                seed,
                features -> listener.progress("search", 0, 0, features));
    int shards = settings.find(Settings.PARTITIONS).orElse(Sizing.shards(table.rows(), width));
    int budget =
        (int)
            Math.max(
                FEWEST_ROUNDS, Math.min(MOST_ROUNDS, CELL_VISITS / table.rows() / (width + 20)));
    try (Engine engine = table.shard(units.sharder(shards, Keys.of(seed, Keys.Purpose.DEAL)))) {
      long rows = engine.countRows();
      LinearGaussianChain chain =
          new LinearGaussianChain(engine, BuffetPriors.of(rows, mass), seed, search);
      ChainRun run =
          runner.run(
              engine,
              chain,
              settings.find(Settings.BURN_IN).orElse(budget / 2),
              settings.find(Settings.ROUNDS).orElse(budget));
      FeatureSet features =
          Orientation.of(
              chain.state().average().lasting((double) rows), units.standardise(new double[width]));
      double[] deviations =
          units.restore(Arrays.stream(features.noise()).map(Math::sqrt).toArray());
      return new MembershipFit(
          new LinearGaussianModel(units, features),
          "hybrid",
          true,
          run,
          Map.of("noise_deviation", Vectors.sum(deviations) / Math.max(1, units.used().length)),
          warnings(table, units, sample, run));
    }
  }

  private static List<double[]> sample(Table table, long seed) {
    List<UniformSample.Picked<double[]>> picked =
        table.rows() == 0
            ? List.of()
            : UniformSample.draw(
                table,
                table.rows(),
                table.columnNames().size(),
                seed,
                (row, id) -> StandardisedColumns.isUsable(row) ? row.toDense() : null);
    if (picked.isEmpty()) {
      throw new BadInputException(
          "No sampled row has a value in the chosen columns: choose other columns, or drop the"
              + " empty rows.");
    }
    return picked.stream().map(UniformSample.Picked::row).toList();
  }

  private static List<Message> warnings(
      Table table, StandardisedColumns units, List<double[]> sample, ChainRun run) {
    List<Message> warnings = new ArrayList<>();
    if (sample.stream().anyMatch(units::pullsIn)) {
      warnings.add(
          Message.of(
              "Some cells lie over 10,000 deviations from their column's mean, and were taken to"
                  + " lie just that far. If they are codes, give them to {missing}."));
    }
    List<String> constant =
        IntStream.range(0, units.width())
            .filter(column -> Arrays.binarySearch(units.used(), column) < 0)
            .mapToObj(table.columnNames()::get)
            .toList();
    if (!constant.isEmpty()) {
      warnings.add(
          Message.of(
              "Columns that do not vary in the sampled rows were left out: %s%s.",
              String.join(", ", constant.subList(0, Math.min(5, constant.size()))),
              constant.size() > 5 ? " and " + (constant.size() - 5) + " more" : ""));
    }
    if (run.kept().stream().anyMatch(point -> point.components() >= FeatureSearch.MOST_FEATURES)) {
      warnings.add(
          Message.of(
              "The fit came near its limit of %s features, so some may be missing. Skewed or"
                  + " heavy-tailed columns use up features: transform them, or choose fewer.",
              FeatureSet.MOST));
    }
    return warnings;
  }

  @Override
  public MembershipModel read(JsonNode stored, ObjectMapper json) throws IOException {
    return LinearGaussianModel.of(json.treeToValue(stored, LinearGaussianModel.Stored.class));
  }
}
