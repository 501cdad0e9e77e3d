package stickbreak.core.internal.mixture.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.mixture.describe.Descriptions;
import stickbreak.core.internal.mixture.describe.MapLayout;
import stickbreak.core.internal.mixture.describe.RowSample;
import stickbreak.core.internal.mixture.describe.Unlikeness;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.grouping.Detail;
import stickbreak.core.internal.mixture.grouping.Grouping;
import stickbreak.core.internal.mixture.grouping.KnownLabels;
import stickbreak.core.internal.mixture.model.Annotations;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.Tree;
import stickbreak.core.internal.mixture.outlier.Outliers;
import stickbreak.core.internal.mixture.refit.Lineage;
import stickbreak.core.internal.mixture.refit.Refit;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.Prepared;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.mixture.summary.ConvergenceWarning;
import stickbreak.core.internal.mixture.summary.CredibleBall;
import stickbreak.core.internal.mixture.summary.PointEstimate;
import stickbreak.core.internal.mixture.summary.Profiles;
import stickbreak.core.internal.mixture.summary.RowValues;
import stickbreak.core.internal.mixture.summary.ScoredTotals;
import stickbreak.core.internal.mixture.summary.ShownRows;
import stickbreak.core.internal.mixture.summary.Uncertainty;
import stickbreak.core.internal.mixture.summary.Verdict;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.kernel.Kernels;
import stickbreak.core.internal.runtime.run.ChainRun;
import stickbreak.core.internal.runtime.run.Phases;
import stickbreak.core.internal.runtime.run.Sizing;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Settings;

/** The last phase of a fit: from its draws or its answer to the model and the summary. */
final class Summariser {
  private final Table table;
  private final Settings settings;
  private final @Nullable Refit refit;
  private final KnownLabels known;
  private final Phases phases;
  private final List<Message> warnings;

  Summariser(
      Table table,
      Settings settings,
      @Nullable Refit refit,
      KnownLabels known,
      Phases phases,
      List<Message> earlierWarnings) {
    this.known = known;
    this.table = table;
    this.settings = settings;
    this.refit = refit;
    this.phases = phases;
    warnings = new ArrayList<>(earlierWarnings);
  }

  FitResult summarise(Prepared prepared, ColumnUse features, InferenceResult outcome) {
    Rows probe = prepared.probe();
    PointEstimate estimate = PointEstimate.of(outcome.family(), outcome.draws(), probe);
    List<Posterior> components = estimate.posteriors();
    Grouping grouping = Grouping.of(components, prepared.linkedRows(), settings);
    Resamples resamples = Resamples.of(prepared, components, grouping, settings);
    warnOfStrays(estimate, outcome.draws().get(0));
    Tree tree =
        prepared.table().encoding().isConstant()
            ? grouping.tree().preferring(1)
            : resamples.overrule(grouping);
    Model grouped = model(prepared, estimate, tree);
    grouped = refit == null ? grouped : refit.inherit(grouped, settings.get(Settings.SEED));
    Model counted = Detail.apply(known.constrain(grouped), settings);
    ScoredTotals census = ScoredTotals.take(table, counted, settings.get(Outliers.LEVEL));
    Model ordered = counted.withSizes(census.sizes());
    // The rows that are assigned to a cluster may be fewer than the chain gave it.
    while (Detail.apply(ordered, settings).clusters() < ordered.clusters()) {
      counted = Detail.apply(ordered, settings);
      census = ScoredTotals.take(table, counted, settings.get(Outliers.LEVEL));
      ordered = counted.withSizes(census.sizes());
    }
    Lineage lineage = refit == null ? null : refit.align(ordered, settings.get(Settings.SEED));
    Model model = lineage == null ? ordered : lineage.model();
    int[] clusterOf = IntStream.range(0, model.components()).map(model::clusterOf).toArray();
    boolean steered = model.clusters() != tree.best() || settings.departs(Detail.CLUSTERS);
    Resamples alike = steered ? resamples.cutInto(model.clusters()) : resamples;
    // Whether there are groups is a fact of the rows, whatever cut the user takes.
    boolean clear = grouping.clear() && tree.best() > 1 && resamples.confirm(tree);
    Verdict verdict = Verdict.of(model, clear, alike.agreement(clusterOf));
    Detail.shortfall(model, settings).ifPresent(warnings::add);
    warnings.addAll(known.warnings(model));
    Verdict.dominance(model, verdict.finer()).ifPresent(warnings::add);
    MixtureChains sampling = outcome.sampling();
    if (sampling != null && !outcome.diagnostics().converged()) {
      ConvergenceWarning.warning(
              estimate,
              model,
              probe,
              settings.get(Settings.CHAINS),
              settings.departs(Settings.BURN_IN)
                  ? OptionalInt.empty()
                  : OptionalInt.of(sampling.burnIn() + sampling.kept()))
          .ifPresent(warnings::add);
    }
    Uncertainty uncertainty =
        sampling == null
            ? null
            : new Uncertainty(
                new ChainRun(outcome.trace()).counts(),
                CredibleBall.of(estimate, model, probe, settings.get(Settings.SEED)),
                sampling.frequentPartitions());
    warnOfPlainKernel(outcome.kernel());
    Profiles profiles = new Profiles(counted, census);
    RowSample sample = profiles.sample();
    Model described =
        model.with(
            model
                .annotations()
                .withDescriptions(Descriptions.learn(model, sample))
                .withRows(
                    MapLayout.learn(model, census.uniform()),
                    Unlikeness.ranges(model, census.uniform())));
    List<ClusterProfile> clusters =
        RowValues.allowed(profiles.of(described, alike.overlaps(clusterOf)), settings);
    phases.finish("summarise");
    FitSummary summary =
        new FitSummary(
            table.rows(),
            census.outliers(),
            model.clusters(),
            model.components(),
            outcome.kernel(),
            table.engineName(),
            Samplers.of(settings).label(),
            Samplers.of(settings).isExact() && !prepared.sample().isWeighted(),
            outcome.rounds(),
            census.logLikelihood(),
            warnings,
            phases.seconds(),
            resolvedSettings(prepared, sampling),
            features,
            Representation.of(prepared).label(),
            verdict,
            verdict.otherCuts(model),
            outcome.learned(),
            outcome.diagnostics(),
            outcome.findings(),
            uncertainty,
            clusters,
            lineage == null ? null : lineage.changes());
    RowSample thinned = sample.thinned();
    return new FitResult(
        described,
        summary,
        outcome.trace(),
        new ShownRows(
            thinned, thinned, census.uniform(), census.thinnest(), RowValues.areHidden(settings)));
  }

  private Model model(Prepared prepared, PointEstimate estimate, Tree tree) {
    long[] sizes =
        estimate.components().stream().mapToLong(each -> Math.round(each.count())).toArray();
    Model model =
        new Model(
                prepared.table().encoding(),
                estimate.keep(Sizing.storedDraws(table.rows())),
                sizes,
                tree,
                tree.best())
            .with(Annotations.fresh(table.roles().dates()));
    Prepared columns = prepared.columns();
    return columns == null
        ? model
        : model.describedBy(ColumnDescription.of(prepared, columns, estimate.posteriors()));
  }

  private void warnOfStrays(PointEstimate estimate, List<Posterior> draw) {
    if (2 * estimate.components().stream().mapToDouble(Statistics::count).sum()
        < draw.stream().mapToDouble(Posterior::count).sum()) {
      warnings.add(
          Message.of(
              "Most rows lie in components too small to report, so the clusters describe only the"
                  + " rest: give a lower {alpha}, fewer columns or another {family}."));
    }
  }

  private void warnOfPlainKernel(String kernel) {
    if (kernel.equals("plain")) {
      warnings.add(
          Message.of(
              "The slower plain kernel ran, because %s.",
              Kernels.fallbackReason()
                  .orElse(
                      "an executor lacks the Vector API; add --add-modules=jdk.incubator.vector to"
                          + " spark.executor.extraJavaOptions")));
    }
  }

  /** The settings that repeat this fit. */
  private Map<String, Object> resolvedSettings(
      Prepared prepared, @Nullable MixtureChains sampling) {
    Map<String, Object> resolved = settings.valuesOf(FitSettings.ALL);
    resolved.put(Families.FAMILY.name(), prepared.family().label());
    resolved.put(Samplers.SAMPLER.name(), Samplers.of(settings).label());
    resolved.put(PriorKind.PRIOR.name(), PriorKind.of(settings).label());
    resolved.put(Representation.SETTING.name(), Representation.of(prepared).label());
    resolved.put(Settings.PARTITIONS.name(), prepared.table().sharder().shards());
    if (sampling != null) {
      resolved.put(Settings.ROUNDS.name(), sampling.kept());
      resolved.put(Settings.BURN_IN.name(), sampling.burnIn());
    }
    return resolved;
  }
}
