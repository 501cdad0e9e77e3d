package stickbreak.core.internal.latent.features.discrete;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SubsetTest {
  /** The rows 5 to 8 are the shared rows. */
  private static Subset subset(double[] effect, int... rows) {
    long sharedRows = Arrays.stream(rows).filter(row -> row >= 5).mapToLong(row -> 1L << row).sum();
    return Subset.of(new long[] {sharedRows}, rows.length, 6, effect);
  }

  @Test
  void mergesThePapersToyExample() {
    List<Subset> first =
        List.of(subset(new double[] {1}, 1, 5, 6, 7, 8), subset(new double[] {5}, 2, 8));
    List<Subset> second =
        List.of(subset(new double[] {2}, 3, 4, 5, 6, 7), subset(new double[] {7}, 3, 6, 8));
    assertThat(Subset.merge(first, second, 0.3).stream().map(subset -> subset.effect()[0]))
        .containsExactly(1.5, 5.0, 7.0);
    assertThat(Subset.merge(first, second, 0.25)).hasSize(4);
  }

  @Test
  void keepsNestedFeaturesOfOneShardApart() {
    Subset outer = subset(new double[] {1}, 5, 6, 7, 8);
    Subset inner = subset(new double[] {2}, 5, 6, 7);
    assertThat(
            Subset.merge(List.of(outer, inner), List.of(inner, outer), 0.5).stream()
                .map(subset -> subset.effect()[0]))
        .containsExactly(1.0, 2.0);
  }

  @Test
  void signsGoByAVoteWeightedBySize() {
    Subset large = subset(new double[] {0, -2, 1}, 1, 2, 5);
    Subset small = subset(new double[] {3, 1, 5}, 5);
    assertThat(large.plus(small).effect()).containsExactly(0, -2, 2);
  }
}
