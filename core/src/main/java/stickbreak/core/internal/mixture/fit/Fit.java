package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.encoding.EncodingSettings;
import stickbreak.core.internal.inference.mcmc.Chains;
import stickbreak.core.internal.inference.mcmc.Target;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.mixture.sampler.ChainSetup;
import stickbreak.core.internal.mixture.sampler.PointFit;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.SamplerKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.PartitionCounts;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;
import stickbreak.core.internal.runtime.engine.Engine;
import stickbreak.core.internal.runtime.engine.Gathering;
import stickbreak.core.internal.runtime.engine.Pass;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.ChainRunner;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.Phases;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** One fit from end to end: prepare, search, sample, summarise. */
public final class Fit {
  private final Table table;
  private final Settings settings;
  private final FitListener listener;
  private final @Nullable DrawListener drawListener;
  private final SamplerKind sampler;
  private final Continuity continuity;
  private final @Nullable Refit refit;

  private final Phases phases = new Phases();
  private final List<Message> warnings = new ArrayList<>();

  private Fit(Table table, Settings settings, FitListener listener, Continuity continuity) {
    this.refit = continuity.previous() == null ? null : new Refit(table, continuity.previous());

    this.continuity = continuity;
    this.table = table;
    this.settings = settings;
    this.listener = listener;
    drawListener = listener instanceof DrawListener eager && eager.wantsDraws() ? eager : null;
    sampler = Samplers.of(settings);
  }

  public static FitResult run(Table table, Settings settings, FitListener listener) {
    return run(table, settings, listener, Continuity.NONE);
  }

  public static FitResult run(
      Table table, Settings settings, FitListener listener, Continuity continuity) {
    FitSettings.validate(settings);
    if (table.rows() == 0 || table.columnNames().isEmpty()) {
      throw new BadInputException(
          "There is nothing to cluster: give at least one row and one numeric column.");
    }
    Fit fit = new Fit(table, settings, listener, continuity);
    if (fit.drawListener != null && fit.sampler instanceof SamplerKind.Point) {
      throw new SettingException(
          "{save-draws} does not go with {sampler} %s, which gives one answer and no draws: drop"
              + " one of them.",
          fit.sampler.label());
    }
    return Checkpoints.clearedOnRefusal(continuity.checkpoints(), () -> fit.run(fit.runner()));
  }

  private ChainRunner<FitSnapshot> runner() {
    ChainRunner<FitSnapshot> runner =
        ChainRunner.open(
            listener,
            continuity.checkpoints(),
            () -> continuity.identity(table, settings),
            FitSnapshot.class);
    // A listener that wants the draws needs all of them, so its fit can only start afresh.
    return drawListener == null ? runner : new ChainRunner<>(listener, null, null);
  }

  private FitResult run(ChainRunner<FitSnapshot> runner) {
    FitSnapshot saved = runner.saved();
    listener.progress("prepare", 0, 0, 0);
    Checkpoints checkpoints = runner.checkpoints();
    boolean plain = checkpoints != null && checkpoints.beganInFirstVersion();
    Settings reading = plain ? settings.with(EncodingSettings.TRANSFORM, "none") : settings;
    Prepared columns =
        Prepared.of(
            table,
            saved == null || sampler.isSerial()
                ? reading
                : reading.with(Settings.PARTITIONS, saved.shards().size()));
    Prepared prepared = plain ? columns : represented(columns);
    warnings.addAll(prepared.table().hints());
    InferenceResult outcome;
    long rows;
    try (Engine engine = table.shard(prepared.table().sharder())) {
      rows = engine.countRows();
      phases.finish("prepare");
      outcome =
          sampler instanceof SamplerKind.Markov markov
              ? drawn(markov, prepared, engine, rows, runner)
              : answered((SamplerKind.Point) sampler, prepared, engine, rows);
    }
    listener.progress("summarise", 0, 0, 0);
    return new Summariser(table, settings, refit, continuity.known(), phases, warnings)
        .summarise(prepared, ColumnUse.of(prepared, table.rows() - rows), outcome);
  }

  private Prepared represented(Prepared columns) {
    Optional<Representation> given = Representation.given(settings);
    if (given.isPresent()) {
      return given.get().prepare(table, columns, settings);
    }
    if (FitSettings.describeColumns(settings)) {
      return columns;
    }
    Model previous = continuity.previous();
    if (previous != null) {
      boolean embeds = previous.isEmbedded() && Representation.canEmbed(columns);
      return (embeds ? Representation.NEIGHBOURS : Representation.COLUMNS)
          .prepare(table, columns, settings);
    }
    return Representation.choose(table, columns, settings, listener);
  }

  /** It saves no checkpoint, so a resumed run repeats it. */
  private InferenceResult answered(
      SamplerKind.Point method, Prepared prepared, Engine engine, long rows) {
    PointFit answer = method.find(prepared, engine, rows, settings, refit, listener);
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
      SamplerKind.Markov method,
      Prepared prepared,
      Engine engine,
      long rows,
      ChainRunner<FitSnapshot> runner) {
    PriorKind prior = PriorKind.of(settings);
    if (prior.needsSticks()) {
      Gathering.check(engine, Message.of("{prior} %s", prior.label()), Message.of("{prior} dp"));
    } else if (sampler.isSerial()) {
      Gathering.check(
          engine, Message.of("{sampler} %s", sampler.label()), Message.of("{sampler} anchored"));
    }
    ChainInitialisation origin =
        ChainInitialisation.of(prepared, engine, rows, settings, refit, listener);
    phases.finish("search");
    Target target = new Target(origin.family(), prior.partitions(settings), rows);
    RoundBudget budget =
        RoundBudget.of(
            settings, method.cost(settings), target, prepared.sample(), origin.components());
    FitSnapshot saved = runner.saved();
    budget = saved == null ? budget : budget.withRounds(saved.burnIn(), saved.rounds());
    Engine sweeping = sampler.isSerial() ? Gathering.of(engine) : engine;
    Chains chains =
        method.chains(
            new ChainSetup(
                settings, sweeping, target, origin.starts(), prepared.sample(), budget.burnIn()));
    MixtureChains sampling = new MixtureChains(chains, budget, table.rows(), drawListener);
    ChainRun run = runner.run(sweeping, sampling, budget.burnIn(), budget.rounds());
    phases.finish("sample");
    Diagnostics diagnostics = run.diagnostics();
    if (!ChainInitialisation.searches(settings) && table.rows() > PartitionCounts.MOST_ROWS) {
      warnings.add(
          Message.of(
              "With no search, a chain may stay far from the best clusters, whatever its"
                  + " diagnostics say. Compare with {init} search."));
    }
    if (prepared.sample().isWeighted()) {
      warnings.add(
          Message.of(
              "Under unequal weights the sampler is approximate: a row moves as one, whatever its"
                  + " weight."));
    }
    warnings.addAll(chains.warnings());
    return new InferenceResult(
        origin.family(),
        sampling.draws(origin.family()),
        origin.learned(),
        run.trace(),
        sampling.kept(),
        diagnostics,
        chains.findings(),
        chains.kernel(),
        sampling);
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
