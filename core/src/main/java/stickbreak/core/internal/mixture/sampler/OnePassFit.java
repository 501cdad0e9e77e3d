package stickbreak.core.internal.mixture.sampler;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Imputation;
import stickbreak.core.internal.bayes.family.WeightedDensities;
import stickbreak.core.internal.inference.onepass.AllocationRule;
import stickbreak.core.internal.inference.onepass.OnePass;
import stickbreak.core.internal.inference.variational.Mode;
import stickbreak.core.internal.inference.variational.Search;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.mixture.start.FirstSearch;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Rearrangement;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Settings;

/** A one-pass fit. A short search gives it its prior, and none of its components. */
record OnePassFit(AllocationRule rule) implements SamplerKind.Point {
  private static final int LEAST_PRIOR_ROWS = 3_000;

  /** Narrow rows are cheap, and many clusters in few columns need more of them. */
  private static final int PRIOR_VALUES = 16_000;

  @Override
  public String label() {
    return rule.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String work(String rounds) {
    return "one pass";
  }

  @Override
  public void check(Settings settings) {
    SamplerKind.Point.super.check(settings);
    refuse(settings, "reads each row once", Settings.ROUNDS, ChainInitialisation.INIT);
  }

  @Override
  public PointFit find(
      Prepared prepared,
      Engine engine,
      long rows,
      Settings settings,
      @Nullable Refit refit,
      FitListener listener) {
    long seed = settings.get(Settings.SEED);

    long fillKey = Keys.of(seed, Keys.Purpose.IMPUTATION);
    listener.progress("search", 0, 0, 0);
    Rows sample =
        prepared
            .sample()
            .first(
                Math.max(
                    LEAST_PRIOR_ROWS, PRIOR_VALUES / Math.max(2, Search.width(prepared.sample()))));
    Mode mode =
        FirstSearch.run(prepared, sample, rows, seed, some -> Map.of(), components -> {}).mode();
    if (prepared.table().missingCells() > 0) {
      engine.rearrange(new Filling(mode.densities(prepared.background(), rows), fillKey));
    }
    OnePass pass =
        OnePass.over(
            engine,
            rule,
            mode.prior().family(),
            settings.find(PriorKind.ALPHA).orElse(null),
            Keys.of(seed, Keys.Purpose.SHARD_CHAIN));
    return new PointFit(
        mode.prior(),
        pass.components(),
        List.of(
            new TracePoint(
                0, 0, true, pass.logPosterior(), pass.components().size(), pass.alpha())),
        true,
        pass.findings(),
        pass.warnings());
  }

  /** Draws each missing measurement once, given the rest of its row. */
  private record Filling(WeightedDensities mixture, long key) implements Rearrangement {
    @Override
    public Rows apply(Rows rows) {
      return Imputation.fill(rows, mixture, key);
    }
  }
}
