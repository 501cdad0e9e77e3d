package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.family.LocationKind;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.mixture.start.ChainInitialisation;
import stickbreak.core.internal.report.mixture.MixtureReport;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.data.Roles;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.run.TracePoint;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

class VariationalTest {
  private static final Settings SETTINGS =
      Settings.defaults().with(Samplers.SAMPLER, "variational").with(Settings.PARTITIONS, 3);

  /** Three groups that touch, and one of fifteen rows far off. */
  private static final Labelled UNEVEN = uneven();

  private static Labelled uneven() {
    Labelled table =
        Planted.of(
            1_500, 2, 3, (group, column, rng) -> (column == 0 ? 5 * group : 0) + rng.normal());
    for (int row = 0; row < 15; row++) {
      table.rows()[row][1] += 200;
      table.labels()[row] = 3;
    }
    return table;
  }

  private static FitResult rising(FitResult result) {
    assertThat(result.trace().stream().map(TracePoint::logPosterior).toList())
        .allMatch(Double::isFinite)
        .isSorted();
    assertThat(result.summary().diagnostics().converged()).isTrue();
    return result;
  }

  @Test
  void theBoundNeverFallsWhileEveryKindOfMoveIsKept() {
    Map<String, Double> moves = new TreeMap<>();
    for (String init : List.of("search", "one", "random")) {
      for (int shards : new int[] {1, 4}) {
        FitResult result =
            rising(
                UNEVEN.fit(
                    SETTINGS
                        .with(ChainInitialisation.INIT, init)
                        .with(Settings.PARTITIONS, shards)));
        assertThat(UNEVEN.ari(result.model())).as(init).isGreaterThan(0.93);
        assertThat(result.summary().clusters()).as(init).isEqualTo(4);
        result
            .summary()
            .samplerFindings()
            .forEach((kind, count) -> moves.merge(kind, count, Double::sum));
      }
    }
    // Overlapping groups leave components that fit no one neighbour, and must be deleted.
    rising(
            Planted.gaussians(1_500, 4, 3, 10)
                .fit(
                    SETTINGS.with(ChainInitialisation.INIT, "random").with(Settings.PARTITIONS, 4)))
        .summary()
        .samplerFindings()
        .forEach((kind, count) -> moves.merge(kind, count, Double::sum));
    assertThat(moves)
        .containsOnlyKeys("births", "splits", "merges", "deletions")
        .allSatisfy((kind, count) -> assertThat(count).as(kind).isPositive());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian",
        "diagonal",
        "location",
        "multinomial",
        "bernoulli",
        "categorical",
        "poisson"
      })
  void everyConjugateFamilyClimbsFromEveryStart(String family) {
    Labelled table =
        switch (family) {
          case "bernoulli" -> Planted.bernoulli(300, 24, 3);
          case "categorical" -> Planted.categorical(300, 12, 3);
          case "multinomial", "poisson" -> Planted.counts(300, 10, 3);
          default -> Planted.gaussians(300, 4, 3, 25);
        };
    Settings settings = SETTINGS.with(Families.FAMILY, family);
    settings =
        family.equals("location") ? settings.with(LocationKind.NOISE_VARIANCE, 1.0) : settings;
    for (String init : List.of("search", "one", "random")) {
      assertThat(
              table.ari(rising(table.fit(settings.with(ChainInitialisation.INIT, init))).model()))
          .as(init)
          .isGreaterThan(0.9);
    }
  }

  /** Groups this far apart share no row, so the bound is the log joint of their partition. */
  @Test
  void theBoundIsTheEvidenceOfAPlainPartition() {
    Labelled table = Labelled.blobs(60, new double[] {0}, new double[] {100});
    Settings settings =
        SETTINGS
            .with(Families.FAMILY, "location")
            .with(LocationKind.NOISE_VARIANCE, 1.0)
            .with(LocationKind.PRIOR_MEAN, 0.0)
            .with(LocationKind.PRIOR_VARIANCE, 1e4)
            .with(PriorKind.ALPHA, 0.1);
    double joint = 0;
    for (int group = 0; group < 2; group++) {
      double sum = 0;
      double squares = 0;
      for (int row = group; row < 60; row += 2) {
        sum += table.rows()[row][0];
        squares += Math.pow(table.rows()[row][0], 2);
      }
      joint +=
          Math.log(0.1)
              + LogGamma.value(30)
              - (30 * Math.log(2 * Math.PI)
                      + Math.log(1 + 30e4)
                      + squares
                      - sum * sum / (30 + 1e-4))
                  / 2;
    }
    List<TracePoint> trace = rising(table.fit(settings)).trace();
    assertThat(trace.get(trace.size() - 1).logPosterior()).isCloseTo(joint, within(0.05));
  }

  @Test
  void holesWeightsAndDegenerateTablesSettle() {
    Labelled table = Planted.gaussians(300, 4, 3, 25);
    assertThat(table.ari(rising(table.withHoles(0.1).fit(SETTINGS)).model())).isGreaterThan(0.9);
    assertThatThrownBy(
            () -> table.withHoles(0.1).fit(SETTINGS.with(ChainInitialisation.INIT, "one")))
        .hasMessageContaining("drop --init");
    double[] weights = IntStream.range(0, 300).mapToDouble(row -> row % 5).toArray();
    assertThat(table.ari(rising(table.fit(SETTINGS, Roles.NONE, weights)).model()))
        .isGreaterThan(0.9);
    for (String init : List.of("search", "one", "random")) {
      for (double[][] rows :
          new double[][][] {{{1, 2}}, {{1, 2}, {1, 2}, {1, 2}}, {{1, 2}, {3, 5}}}) {
        assertThat(
                rising(
                        new Labelled(rows, new int[rows.length])
                            .fit(SETTINGS.with(ChainInitialisation.INIT, init)))
                    .summary()
                    .clusters())
            .isPositive();
      }
    }
  }

  @Test
  void theSummaryAndTheReportClaimNoDraws() {
    FitResult result = UNEVEN.fit(SETTINGS);
    assertThat(result.summary().exact()).isFalse();
    assertThat(result.summary().toJson().get("uncertainty").isNull()).isTrue();
    assertThat(result.summary().warnings())
        .noneMatch(warning -> warning.toString().contains("--rounds"));
    assertThat(
            MixtureReport.html(
                result, null, result.summary().warnings().stream().map(Message::toString).toList()))
        .contains("The bound settled")
        .doesNotContain("R-hat", "Not converged", "NaN", "id=\"count\"");
  }

  @Test
  void roundsCapTheWorkAndSaySo() {
    FitResult result =
        UNEVEN.fit(SETTINGS.with(ChainInitialisation.INIT, "one").with(Settings.ROUNDS, 1));
    assertThat(result.trace()).hasSize(1);
    assertThat(result.summary().warnings())
        .anyMatch(warning -> warning.toString().contains("not settled"));
    assertThat(
            MixtureReport.html(
                result, null, result.summary().warnings().stream().map(Message::toString).toList()))
        .contains("Not converged")
        .doesNotContain("NaN");
  }

  @Test
  void aResumedRefitKeepsItsIds() {
    Model previous = UNEVEN.fit(SETTINGS).model();
    Continuity continuity =
        new Continuity(previous, new Checkpoints(new MemoryFileStore(), true, () -> 0));
    for (int run = 0; run < 2; run++) {
      Model model = Fit.run(UNEVEN.table(), SETTINGS, FitListener.SILENT, continuity).model();
      assertThat(model.score(new double[] {0, 0}).cluster())
          .isEqualTo(previous.score(new double[] {0, 0}).cluster());
      assertThat(model.idBound()).isEqualTo(previous.idBound());
    }
  }

  @Test
  void settingsOfChainsAreRefused() {
    Map.<Setting<?>, Object>of(Settings.CHAINS, 2, Settings.BURN_IN, 5, PriorKind.PRIOR, "mfm")
        .forEach(
            (setting, value) ->
                assertThatThrownBy(() -> FitSettings.validate(SETTINGS.with(setting, value)))
                    .hasMessageContainingAll(setting.flag(), "--sampler variational"));
    assertThatThrownBy(
            () ->
                FitSettings.validate(
                    SETTINGS.with(Samplers.SAMPLER, "sugs").with(Settings.ROUNDS, 3)))
        .hasMessageContaining("reads each row once");
    FitListener drawing =
        new DrawListener() {
          @Override
          public boolean wantsDraws() {
            return true;
          }
        };
    assertThatThrownBy(() -> Fit.run(UNEVEN.table(), SETTINGS, drawing))
        .hasMessageContaining("--save-draws");
  }
}
