package stickbreak.core.internal.report.mixture;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.LocationKind;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.fit.Labelled;
import stickbreak.core.internal.mixture.fit.Planted;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.Representation;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Short fits of every kind of table that the report must show. */
enum ReportedFits {
  ONE_ROW(() -> Labelled.blobs(1, new double[] {1, 2}).fit(brief())),
  TWO_ROWS(
      () ->
          Labelled.blobs(2, new double[] {1, 2, 3})
              .fit(brief().with(Settings.ROUNDS, 1).with(Settings.BURN_IN, 0))),
  ONE_COLUMN(
      () ->
          Labelled.blobs(900, new double[] {0}, new double[] {6}, new double[] {15}).fit(brief())),
  ONE_CLUSTER(() -> Labelled.blobs(400, new double[] {0, 0, 0}).fit(brief())),
  RINGS(() -> rings().fit(brief())),
  CHAINS(
      () -> Planted.gaussians(300, 4, 3, 12).withHoles(0.1).fit(brief().with(Settings.CHAINS, 4))),
  CONSENSUS(
      () -> Planted.gaussians(300, 2, 3, 30).fit(brief().with(Samplers.SAMPLER, "consensus"))),
  HUNDRED_CLUSTERS(() -> Planted.gaussians(5_000, 6, 100, 60).fit(brief())),
  WIDE(() -> Planted.gaussians(600, 500, 12, 2).fit(brief())),
  MIXED(
      () ->
          Planted.mixed(600)
              .fit(
                  brief(),
                  new Roles(
                      Set.of(2),
                      Set.of(3),
                      Map.of(2, List.of("north", "south", "east", "<b>west</b>"))),
                  new double[0])),
  DIAGONAL(() -> Planted.gaussians(300, 8, 3, 12).fit(brief().with(Families.FAMILY, "diagonal"))),
  LOCATION(
      () ->
          Planted.gaussians(300, 3, 3, 30)
              .fit(
                  brief()
                      .with(Families.FAMILY, "location")
                      .with(LocationKind.NOISE_VARIANCE, 1.0))),
  BERNOULLI(() -> Planted.bernoulli(300, 20, 3).fit(brief().with(Families.FAMILY, "bernoulli"))),
  CATEGORICAL(
      () -> Planted.categorical(600, 10, 4).fit(brief().with(Families.FAMILY, "categorical"))),
  COUNTS(() -> Planted.counts(600, 2, 3).fit(brief().with(Families.FAMILY, "poisson"))),
  WORDS(
      () ->
          Fit.run(
              Planted.sparseTable(Planted.documents(300, 500, 4, 60)),
              brief(),
              FitListener.SILENT)),
  LOGISTIC_NORMAL(
      () ->
          Fit.run(
              Planted.sparseTable(Planted.documents(100, 60, 2, 30)),
              brief().with(Families.FAMILY, "logistic-normal"),
              FitListener.SILENT)),
  EMBEDDED(
      () ->
          Planted.gaussians(300, 30, 4, 6).fit(brief().with(Representation.SETTING, "neighbours"))),
  REFIT(ReportedFits::refit);

  @SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
  private final Supplier<FitResult> fit;

  ReportedFits(Supplier<FitResult> fit) {
    this.fit = fit;
  }

  FitResult run() {
    return fit.get();
  }

  static Settings brief() {
    return Settings.defaults().with(Settings.BURN_IN, 10).with(Settings.ROUNDS, 30);
  }

  /** Of clusters 0, 1 and 2, the first has moved and the last is gone; a new one is the largest. */
  private static FitResult refit() {
    double[] moving = {0, 0};
    double[] steady = {12, 0};
    double[] born = {12, 12};
    FitResult previous =
        Labelled.blobs(600, moving, moving, moving, steady, steady, new double[] {0, 12})
            .fit(brief());
    return Fit.run(
        Labelled.blobs(600, born, born, born, steady, steady, new double[] {0, 1.5}).table(),
        brief(),
        FitListener.SILENT,
        Continuity.from(previous.model()));
  }

  /** Each takes several components. */
  private static Labelled rings() {
    Labelled table = Labelled.blobs(1_200, new double[] {0, 0}, new double[] {0, 0});
    IntStream.range(0, table.rows().length)
        .forEach(
            row -> {
              double radius = 12 + 18 * table.labels()[row];
              table.rows()[row][0] += radius * Math.cos(row);
              table.rows()[row][1] += radius * Math.sin(row);
            });
    return table;
  }
}
