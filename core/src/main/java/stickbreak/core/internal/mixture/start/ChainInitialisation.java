package stickbreak.core.internal.mixture.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.bayes.family.Priors;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.inference.mcmc.InitialLabels;
import stickbreak.core.internal.inference.variational.Background;
import stickbreak.core.internal.inference.variational.FullDataCorrection;
import stickbreak.core.internal.inference.variational.Mode;
import stickbreak.core.internal.inference.variational.Search;
import stickbreak.core.internal.inference.variational.Sketch;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Rearrangement;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/**
 * Where the chains begin, and the prior that they all keep.
 *
 * @param components how many the first chain starts with
 * @param found the components that the first search found; none without a search
 * @param learned what the search learned of the prior, for the summary
 */
public record ChainInitialisation(
    Family family,
    List<InitialLabels> starts,
    int components,
    List<Statistics> found,
    Map<String, Object> learned) {
  public static final Setting<String> INIT =
      Setting.choice(
              "init",
              List.of("search", "one", "random"),
              "Where chains start: at the search's mode, in one component, or in up to 50 at"
                  + " random.")
          .byDefault("search");

  private static final int MOST_RANDOM_COMPONENTS = 50;

  public static boolean searches(Settings settings) {
    return settings.get(INIT).equals("search");
  }

  public static ChainInitialisation of(
      Prepared prepared,
      Engine engine,
      long rows,
      Settings settings,
      @Nullable Refit refit,
      FitListener listener) {
    int chains = settings.get(Settings.CHAINS);
    if (searches(settings)) {
      return searched(
          prepared,
          engine,
          rows,
          chains,
          settings.get(Settings.SEED),
          refit == null ? some -> Map.of() : refit::components,
          components -> listener.progress("search", 0, 0, components));
    }
    Rows sample = prepared.sample();
    Family family =
        prepared
            .priors()
            .withoutSearch(
                prepared
                    .priors()
                    .kind()
                    .of(sample, IntStream.range(0, sample.size()).toArray(), null));
    int components =
        settings.get(INIT).equals("one")
            ? 1
            : (int) Math.min(MOST_RANDOM_COMPONENTS, Math.ceil(Math.sqrt((double) rows)));
    Mode none = new Mode(new PriorFit.Fixed(family, Map.of()), List.of());
    return new ChainInitialisation(
        prepared.family().forChains(none).family(),
        Collections.nCopies(chains, InitialLabels.random(components)),
        components,
        List.of(),
        Map.of());
  }

  /**
   * Each further chain starts from a search of its own, under the prior that the first one learned.
   */
  private static ChainInitialisation searched(
      Prepared prepared,
      Engine engine,
      long rows,
      int chains,
      long seed,
      Function<Rows, Map<Long, Integer>> hints,
      IntConsumer progress) {
    progress.accept(0);
    Background background = prepared.background();
    Sketch sketch = prepared.sketch();
    long key = Keys.of(seed, Keys.Purpose.SEARCH);
    FirstSearch first =
        Objects.requireNonNullElseGet(
            prepared.searched(),
            () -> FirstSearch.run(prepared, prepared.sample(), rows, seed, hints, progress));
    Rows sample = first.sample();
    Mode found = first.mode();
    long fillKey = Keys.of(seed, Keys.Purpose.IMPUTATION);
    engine.rearrange(new Sorting(found.densities(background, rows), fillKey));
    Mode mode = FullDataCorrection.apply(found, background, sketch, sample, engine, rows);
    Family family = mode.prior().family();
    List<InitialLabels> starts =
        new ArrayList<>(List.of(InitialLabels.from(mode.densities(background, rows))));
    for (int chain = 1; chain < chains; chain++) {
      Mode other =
          new Search(sample, sketch, background, new Priors.Given(family), Keys.child(key, chain))
              .run(rows, progress);
      starts.add(
          InitialLabels.from(
              FullDataCorrection.apply(other, background, sketch, sample, engine, rows)
                  .densities(background, rows)));
    }
    PriorFit kept = prepared.family().forChains(mode);
    return new ChainInitialisation(
        kept.family(), starts, mode.components().size(), mode.components(), kept.describe());
  }

  /** Sorts each shard by component, once and for all rounds, so that tiles can skip components. */
  private record Sorting(WeightedDensities mixture, long fillKey) implements Rearrangement {
    @Override
    public Rows apply(Rows rows) {
      return mixture.sort(Imputation.fill(rows, mixture, fillKey));
    }
  }
}
