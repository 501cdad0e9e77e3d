package stickbreak.core.internal.bayes.prior.sticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.internal.bayes.prior.FiniteMixture;
import stickbreak.core.internal.bayes.prior.PartitionPrior;
import stickbreak.core.internal.bayes.prior.PitmanYor;
import stickbreak.core.internal.runtime.math.Rng;

class TranscodingTest {
  private static final int DRAWS = 40_000;

  /**
   * Of the partition 1,1,1,1,2: the chances of sticks 1 to 4 for each component, and the first
   * one's mean weight.
   */
  private static double[] transcoded(PartitionPrior prior, double alpha) {
    double[] means = new double[9];
    for (int key = 0; key < DRAWS; key++) {
      for (Stick stick : new Transcoding(prior, 5, alpha, new double[] {4, 1}).list(key)) {
        if (stick.component() >= 0 && stick.number() >= 1 && stick.number() <= 4) {
          means[4 * stick.component() + (int) stick.number() - 1] += 1.0 / DRAWS;
        }
        means[8] += stick.component() == 0 ? stick.weight() / DRAWS : 0;
      }
    }
    return means;
  }

  @Test
  void theDirichletProcessGivesTheKnownChances() {
    assertThat(transcoded(PitmanYor.DIRICHLET, 1))
        .containsExactly(
            new double[] {0.6667, 0.2444, 0.0674, 0.0166, 0.1667, 0.3611, 0.2269, 0.1211, 4.0 / 6},
            within(0.008));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pitman-yor", "mfm"})
  void otherPriorsAgreeWithForwardSimulation(String name) {
    Rng rng = new Rng(1);
    double alpha = name.equals("mfm") ? 3 : 0.7;
    double[] means = new double[9];
    int wanted = 12_000;
    for (int kept = 0; kept < wanted; ) {
      Forward draw = Forward.draw(name, alpha, 0.3, 5, rng);
      int[] sticks = draw.sticks();
      int[] others = Arrays.stream(sticks).filter(stick -> stick != sticks[0]).toArray();
      // By exchangeability, any row but the first may be the one that sits alone.
      if (others.length == 1) {
        kept++;
        for (int stick = 0; stick < 4; stick++) {
          means[stick] += sticks[0] == stick ? 1.0 / wanted : 0;
          means[4 + stick] += others[0] == stick ? 1.0 / wanted : 0;
        }
        means[8] += draw.firstRowsWeight() / wanted;
      }
    }
    assertThat(transcoded(name.equals("mfm") ? new FiniteMixture() : new PitmanYor(0.3), alpha))
        .containsExactly(means, within(0.015));
  }

  /** One row has one partition, so the first weight must be the prior's own. */
  @Test
  void theWeightsOfOneRowsDrawHaveThePriorsMeans() {
    double first = 0;
    double unoccupiedFirst = 0;
    for (int key = 0; key < DRAWS; key++) {
      Stick stick = new Transcoding(PitmanYor.DIRICHLET, 1, 1, new double[] {1}).list(key).get(0);
      first += stick.weight() / DRAWS;
      unoccupiedFirst += stick.component() == Stick.UNOCCUPIED ? stick.weight() / DRAWS : 0;
    }
    assertThat(first).isCloseTo(0.5, within(0.005));
    assertThat(unoccupiedFirst).as("E[v(1 − v)]").isCloseTo(1.0 / 6, within(0.005));
  }

  @Test
  void aLargeDiscountLeavesFarSticksUnnumbered() {
    double[] sizes = {1_000, 1, 1, 1, 1, 1, 1, 1};
    List<Stick> sticks = new Transcoding(new PitmanYor(0.95), 1_007, 1, sizes).list(1);
    assertThat(sticks).hasSize(Sticks.MOST_UNOCCUPIED + sizes.length);
    assertThat(sticks.get(sticks.size() - 1).number()).isEqualTo(Stick.UNNUMBERED);
    assertThat(sticks.stream().mapToDouble(Stick::weight).sum()).isBetween(0.98, 1.0);
  }
}
