package stickbreak.core.internal.inference.mcmc.splitmerge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.MeanCovariance;
import stickbreak.core.internal.bayes.family.Normals;
import stickbreak.core.internal.inference.mcmc.TestRows;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.math.Vectors;

/** The parts of a summed round by themselves, where no exact redraw can dilute a fault. */
class SummedMovesTest {
  private static final int DRAWS = 6_000;

  /** With no rows the target is the prior, so no average may drift from that of exact draws. */
  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0.3", "3, -1"})
  void momentSplitsKeepThePrior(int columns, double discount) {
    GaussianFamily family =
        new GaussianFamily(columns, 1, columns + 5, Vectors.diagonal(columns, 0.5));
    AtomPrior prior = new AtomPrior(family, discount, 2);
    Rows none = TestRows.of(new double[1][columns]).first(0);
    List<ToDoubleFunction<MeanCovariance>> features =
        List.of(
            atom -> 1,
            atom -> Math.sqrt(atom.count()),
            atom -> Math.log(atom.covarianceOf(0, 0)),
            atom -> Math.abs(atom.meanOf(0)));
    double[][] changes = new double[features.size()][DRAWS];
    Rng rng = new Rng(5);
    for (int draw = 0; draw < DRAWS; draw++) {
      List<Atom> drawn = prior.drawEmpty(rng);
      HeavyAtoms atoms = new HeavyAtoms(none, drawn);
      MomentSplit splits = new MomentSplit(prior, family, atoms);
      for (int step = 0; step < 30 && !drawn.isEmpty(); step++) {
        splits.propose(rng);
      }
      for (int feature = 0; feature < changes.length; feature++) {
        changes[feature][draw] =
            sum(atoms.atoms(), features.get(feature)) - sum(drawn, features.get(feature));
      }
    }
    for (double[] change : changes) {
      double spread = Math.sqrt(Vectors.dot(change, change) / DRAWS);
      assertThat(spread).as("the atoms move").isGreaterThan(0.1);
      assertThat(Vectors.sum(change) / DRAWS).isCloseTo(0, within(4 * spread / Math.sqrt(DRAWS)));
    }
  }

  private static double sum(List<Atom> atoms, ToDoubleFunction<MeanCovariance> feature) {
    return atoms.stream()
        .filter(atom -> atom != null)
        .mapToDouble(atom -> feature.applyAsDouble(Normals.moments(atom.weight(), atom.density())))
        .sum();
  }

  /** The leaving atom holds nearly all of some rows' density, and the last tile is padded. */
  @Test
  void aChangeGainsWhatDoublesSay() {
    Rng rng = new Rng(2);
    double[] values = DoubleStream.generate(() -> (float) rng.normal()).limit(150).toArray();
    Rows rows =
        TestRows.of(
            DoubleStream.of(values).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
    List<Atom> before = List.of(normal(50, 0, 1), normal(9, 2, 0.5));
    List<Atom> after = List.of(before.get(1), normal(3, 1.5, 0.4));
    double gain =
        IntStream.range(0, values.length)
            .mapToDouble(
                row -> Math.log(density(after, values[row]) / density(before, values[row])))
            .sum();
    SummedMixture mixture = new SummedMixture(rows, before);
    List<SummedMixture.Terms> leaving = new ArrayList<>(mixture.held().subList(0, 1));
    List<SummedMixture.Terms> joining = List.of(mixture.termsOf(after.get(1)));

    assertThat(mixture.changeIfGains(leaving, joining, gain + 1e-3)).isFalse();
    assertThat(mixture.changeIfGains(leaving, joining, gain - 1e-3)).isTrue();
    assertThat(mixture.changeIfGains(joining, leaving, -gain + 1e-3)).isFalse();
    assertThat(mixture.changeIfGains(joining, leaving, -gain - 1e-3)).isTrue();
  }

  private static Atom normal(double weight, double mean, double variance) {
    MeanCovariance moments =
        new MeanCovariance(weight, new double[] {mean}, new double[] {variance});
    return new Atom(weight, Normals.density(moments).orElseThrow());
  }

  private static double density(List<Atom> atoms, double value) {
    return sum(
        atoms,
        atom -> {
          double variance = atom.covarianceOf(0, 0);
          double gap = value - atom.meanOf(0);
          return atom.count() * Math.exp(-gap * gap / (2 * variance)) / Math.sqrt(variance);
        });
  }
}
