package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.mixture.summary.PartitionCounts;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.checkpoint.Identity;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Gathering;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.RowCount;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.Phases;
import stickbreak.core.internal.runtime.settings.Settings;

/** One fit from end to end: prepare, search, sample, summarise. */
public final class Fit {
  private final Table table;
  private final Settings settings;
  private final FitListener listener;
  private final @Nullable Refit refit;
  private final @Nullable Checkpoints checkpoints;
  private final Phases phases = new Phases();
  private final List<String> warnings = new ArrayList<>();

  private Fit(Table table, Settings settings, FitListener listener, Continuity continuity) {
    this.refit = continuity.previous() == null ? null : new Refit(table, continuity.previous());
    this.checkpoints = continuity.checkpoints();
    this.table = table;
    this.settings = settings;
    this.listener = listener;
  }

  public static FitResult run(Table table, Settings settings, FitListener listener) {
    return run(table, settings, listener, Continuity.NONE);
  }

  public static FitResult run(
      Table table, Settings settings, FitListener listener, Continuity continuity) {
    settings.validate();
    if (table.rows() == 0 || table.columnNames().isEmpty()) {
      throw new BadInputException(
          "There is nothing to cluster: give at least one row and one numeric column.");
    }
    if (listener.wantsDraws() && !settings.drawsSamples()) {
      throw new BadInputException(
          "--save-draws does not go with --sampler %s, which gives one answer and no draws: drop one of them."
              .formatted(settings.samplerName()));
    }
    Fit fit = new Fit(table, settings, listener, continuity);
    return Checkpoints.clearedOnRefusal(
        continuity.checkpoints(), () -> fit.run(fit.saved(continuity)));
  }

  private @Nullable FitSnapshot saved(Continuity continuity) {
    return checkpoints == null
        ? null
        : checkpoints
            .open(Identity.of(table, settings, continuity.previous()), FitSnapshot.class)
            .filter(unused -> !listener.wantsDraws())
            .orElse(null);
  }

  private FitResult run(@Nullable FitSnapshot saved) {
    listener.progress("prepare", 0, 0, 0);
    Prepared prepared =
        Prepared.of(
            table,
            saved == null || settings.isSerial()
                ? settings
                : settings.with(Settings.PARTITIONS, saved.shards().size()));
    InferenceResult outcome;
    long rows;
    try (Engine engine = table.shard(prepared.table().sharder())) {
      rows = engine.read(new RowCount());
      phases.finish("prepare");
      outcome =
          settings.drawsSamples()
              ? drawn(prepared, engine, rows, saved)
              : answered(prepared, engine, rows);
    }
    listener.progress("summarise", 0, 0, 0);
    return new Summariser(table, settings, refit, phases, warnings)
        .summarise(prepared, ColumnUse.of(prepared.table(), table.rows() - rows), outcome);
  }

  /** It saves no checkpoint, so a resumed run repeats it. */
  private InferenceResult answered(Prepared prepared, Engine engine, long rows) {
    PointFit answer = Answers.find(prepared, engine, rows, settings, refit, listener);
    warnings.addAll(answer.warnings());
    String kernel = engine.read(new KernelName());
    phases.finish("search");
    return new InferenceResult(
        answer.prior().family(),
        List.of(answer.posteriors()),
        answer.prior().describe(),
        answer.trace(),
        answer.trace().size(),
        new Diagnostics(answer.settled(), Map.of()),
        answer.findings(),
        kernel,
        null);
  }

  private InferenceResult drawn(
      Prepared prepared, Engine engine, long rows, @Nullable FitSnapshot saved) {
    if (settings.needsSticks()) {
      Gathering.check(engine, "--prior " + settings.priorName(), "--prior dp");
    } else if (settings.isSerial()) {
      Gathering.check(engine, "--sampler " + settings.samplerName(), "--sampler anchored");
    }
    ChainInitialisation origin =
        ChainInitialisation.of(prepared, engine, rows, settings, refit, listener);
    phases.finish("search");
    Target target = new Target(origin.family(), Samplers.prior(settings), rows);
    RoundBudget budget = RoundBudget.of(settings, target, prepared.sample(), origin.components());
    budget = saved == null ? budget : budget.withRounds(saved.burnIn(), saved.rounds());
    Engine sweeping = settings.isSerial() ? Gathering.of(engine) : engine;
    Chains chains =
        Samplers.chains(
            settings, sweeping, target, origin.starts(), prepared.sample(), budget.burnIn());
    Sampling sampling = new Sampling(chains, budget, table.rows(), listener);
    sample(sampling, sweeping, saved);
    phases.finish("sample");
    Diagnostics diagnostics = sampling.diagnostics();
    if (!prepared.table().encoding().isConstant()) {
      diagnostics.warning(sampling.kept() * settings.get(Settings.CHAINS)).ifPresent(warnings::add);
    }
    if (!settings.get(Settings.INIT).equals("search") && table.rows() > PartitionCounts.MOST_ROWS) {
      warnings.add(
          "With no search, a chain may stay far from the best clusters, whatever its diagnostics"
              + " say. Compare with --init search.");
    }
    if (prepared.sample().isWeighted()) {
      warnings.add(
          "Under unequal weights the sampler is approximate: a row moves as one, whatever its"
              + " weight.");
    }
    warnings.addAll(chains.warnings());
    return new InferenceResult(
        origin.family(),
        sampling.draws(origin.family()),
        origin.learned(),
        sampling.trace(),
        sampling.kept(),
        diagnostics,
        chains.findings(),
        chains.kernel(),
        sampling);
  }

  private void sample(Sampling sampling, Engine engine, @Nullable FitSnapshot saved) {
    Checkpoints store = checkpoints;
    // A listener that wants the draws needs all of them, so its fit can only start afresh.
    if (store == null || listener.wantsDraws()) {
      sampling.run(() -> {});
      return;
    }
    if (saved != null) {
      engine.restore(store.shardsOf(saved));
      sampling.restore(saved);
      listener.resumed(saved.round());
    }
    sampling.run(() -> store.offer(engine, sampling::snapshot));
  }

  private record KernelName() implements Pass<Rows, String> {
    @Override
    public String apply(Rows rows) {
      return Kernels.name();
    }

    @Override
    public String combine(String earlier, String later) {
      return earlier.equals("plain") ? earlier : later;
    }
  }
}
