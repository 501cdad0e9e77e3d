package stickbreak.core.internal.latent.features.discrete;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.inference.mcmc.consensus.SharedRowMerge;
import stickbreak.core.internal.latent.api.LatentRunner;
import stickbreak.core.internal.latent.api.Learner;
import stickbreak.core.internal.latent.api.MembershipFit;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.HashSharder;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Feature allocation by the consensus Monte Carlo of Ni, Ji and Müller (2020, Algorithm 1), with
 * their binomial and double models. It is approximate: each shard's chain sees only its own rows
 * and the shared rows.
 */
public final class ConsensusLearner implements Learner {
  public static final Setting<Integer> TRIALS =
      Setting.count(
          "trials",
          1,
          BinomialLikelihood.MOST_TRIALS,
          "For binomial: the trials behind every count. Default: the second half of the columns"
              + " holds the totals of the first.");

  static final Setting<String> FAMILY =
      Setting.choice(
              "family",
              List.of("binomial", "double"),
              "Counts of successes, or cells of -1, 0 and 1.")
          .byDefault("binomial");
  static final Setting<Double> ALPHA =
      Setting.positive("alpha", "Fixes the mass of the Indian buffet process. Default: learned.");

  private static final int MOST_COLUMNS = 2_000;
  private static final int MOST_USUAL_SHARED = 2_000;
  private static final int FEWEST_USUAL_SHARED = 200;
  private static final int MOST_SEARCHED_ROWS = 4_000;
  private static final int SEARCHED_CELLS = 400_000;
  private static final double SHARD_CELLS = 1_000_000;
  private static final double USUAL_THRESHOLD = 0.5;
  private static final double MOST_UNMERGED_SHARE = 0.1;

  /** Larger tables get fewer rounds: their posterior is narrow, and the start lies within it. */
  private static final long SMALL_TABLE_CELLS = 1_000_000;

  /** Narrow tables mix slowly and sweep fast, so their rounds take several sweeps. */
  private static final long ROUND_CELLS = 40_000;

  private static final int MOST_SWEEPS = 5;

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
        FAMILY,
        TRIALS,
        ALPHA,
        SharedRowMerge.ANCHORS,
        SharedRowMerge.MERGE_THRESHOLD);
  }

  @Override
  public void validate(Settings settings) {
    if (!FAMILY.checked(settings.get(FAMILY)).equals("binomial")
        && settings.find(TRIALS).isPresent()) {
      throw new SettingException("{trials} is only for {family} binomial: leave it out.");
    }
  }

  @Override
  public MembershipFit fit(
      Table table, Settings settings, FitListener listener, @Nullable Checkpoints checkpoints) {
    validate(settings);
    int columns = table.columnNames().size();
    if (columns == 0 || columns > MOST_COLUMNS) {
      throw new SettingException(
          "{family} %s takes 1 to %s columns, not %s: choose the columns to fit.",
          settings.get(FAMILY), MOST_COLUMNS, columns);
    }
    Likelihood likelihood =
        AllocationModel.likelihood(settings.get(FAMILY), columns, settings.find(TRIALS).orElse(0));
    LatentRunner runner = new LatentRunner(this, table, settings, listener, checkpoints);
    long seed = settings.get(Settings.SEED);
    int shards = settings.find(Settings.PARTITIONS).orElse(usualShards(table.rows(), columns));
    int searched = Math.min(MOST_SEARCHED_ROWS, SEARCHED_CELLS / columns);
    int wantedShared =
        settings
            .find(SharedRowMerge.ANCHORS)
            .orElse(
                (int)
                    Math.max(
                        FEWEST_USUAL_SHARED,
                        Math.min(Math.min(MOST_USUAL_SHARED, searched), table.rows() / shards)));
    listener.progress("prepare", 0, 0, 0);
    try (Engine engine =
        table.shard(
            new HashSharder(
                columns,
                shards,
                Keys.of(seed, Keys.Purpose.DEAL),
                checking(likelihood, List.copyOf(table.columnNames()))))) {
      SamplePass.Sampled sample =
          engine.read(
              new SamplePass(Math.max(searched, wantedShared), Keys.of(seed, Keys.Purpose.SAMPLE)));
      if (sample.population() == 0) {
        throw new BadInputException(
            "No row has a value to fit: check the input and the chosen columns.");
      }
      StartSearch search =
          new StartSearch(
              likelihood,
              likelihood.read(sample.rows().first(searched)),
              new Rng(Keys.of(seed, Keys.Purpose.SEARCH)),
              listener);
      SampleMode start = search.run();
      Rows sharedRows = sample.rows().first(wantedShared);
      long cells = sample.population() * likelihood.columns();
      int sweeps = (int) Math.max(1, Math.min(MOST_SWEEPS, ROUND_CELLS / cells));
      double threshold = settings.find(SharedRowMerge.MERGE_THRESHOLD).orElse(USUAL_THRESHOLD);
      MergingChain chain =
          new MergingChain(
              engine,
              round ->
                  new ShardRound(
                      likelihood,
                      sharedRows,
                      start.parameters(),
                      start.shares(),
                      settings.find(ALPHA).orElse(null),
                      sweeps,
                      Keys.child(Keys.of(seed, Keys.Purpose.SHARD_CHAIN), round)),
              threshold,
              Keys.of(seed, Keys.Purpose.DRIVER));
      boolean small = cells <= SMALL_TABLE_CELLS;
      ChainRun run =
          runner.run(
              engine,
              chain,
              settings.find(Settings.BURN_IN).orElse(small ? 100 : 20),
              settings.find(Settings.ROUNDS).orElse(small ? 200 : 40));
      AllocationModel model = model(settings, columns, likelihood, chain);
      return new MembershipFit(
          model,
          "consensus",
          false,
          run,
          new TreeMap<>(
              Map.of("anchors", (double) sharedRows.size(), "merge_threshold", threshold)),
          warnings(search, chain, model));
    }
  }

  /** Rows go to the shards as they are, once checked. Those with no value stay out. */
  private static HashSharder.Encoder checking(Likelihood likelihood, List<String> names) {
    return (row, id) -> {
      if (row.weight() != 1) {
        throw new BadInputException(
            "The binomial and double families take no row weights: leave the weights out.");
      }
      double[] cells = row.toDense();
      try {
        return likelihood.read(cells, column -> "column '" + names.get(column) + "'").isEmpty()
            ? null
            : cells;
      } catch (BadInputException bad) {
        throw new BadInputException("Row " + id + " (counting from 0): " + bad.getMessage());
      }
    };
  }

  private static int usualShards(long rows, int columns) {
    double needed = (double) rows * columns / SHARD_CELLS;
    return needed <= 1 ? Sizing.shards(rows, columns) : 4 * (int) Math.ceil(needed / 4);
  }

  private static AllocationModel model(
      Settings settings, int columns, Likelihood likelihood, MergingChain chain) {
    List<Subset> features = chain.consensus();
    Parameters merged =
        likelihood.reconcile(
            new Parameters(
                chain.meanShared(),
                features.stream().map(Subset::effect).toArray(double[][]::new)));
    return new AllocationModel(
        new AllocationModel.Stored(
            settings.get(FAMILY),
            columns,
            settings.find(TRIALS).orElse(0),
            merged.shared(),
            merged.effects(),
            features.stream().mapToDouble(subset -> subset.holders() / subset.rows()).toArray()));
  }

  private static List<Message> warnings(
      StartSearch search, MergingChain chain, AllocationModel model) {
    List<Message> warnings = new ArrayList<>();
    if (model.parts() == Patterns.MOST_FEATURES) {
      warnings.add(
          Message.of(
              "The fit reached the limit of %s features, so the table may hold more.",
              Patterns.MOST_FEATURES));
    } else if (search.ranOutOfWork()) {
      warnings.add(
          Message.of(
              "The search for a start reached its limit of work, so features may be missing or"
                  + " mixed. Compare a fit with another {seed}."));
    }
    if (chain.unmergedShare() > MOST_UNMERGED_SHARE) {
      warnings.add(
          Message.of(
              "Features that most shards and rounds did not agree on are left out, with %.0f%% of"
                  + " all memberships. If the table is large, raise {anchors}.",
              100 * chain.unmergedShare()));
    }
    return warnings;
  }

  @Override
  public MembershipModel read(JsonNode stored, ObjectMapper json) throws IOException {
    return new AllocationModel(json.treeToValue(stored, AllocationModel.Stored.class));
  }
}
