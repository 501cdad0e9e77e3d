package stickbreak.core.internal.inference.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.GaussianFamily;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.PriorFit;
import stickbreak.core.internal.mixture.fit.Planted;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.engine.DriverEngine;
import stickbreak.core.internal.runtime.math.Vectors;

/**
 * A fit refuses whatever lowers the ELBO, so these check the updates and moves with no such guard.
 */
class ElboTest {
  private static final int ROWS = 900;
  private static final Family FAMILY = new GaussianFamily(2, 0.1, 4, Vectors.diagonal(2, 1));
  private static final List<double[]> TABLE = List.of(Planted.gaussians(ROWS, 2, 3, 6).rows());

  private static Elbo over(int shards) {
    int size = ROWS / shards;
    return new Elbo(
        new DriverEngine(
            IntStream.range(0, shards)
                .mapToObj(shard -> Rows.of(TABLE.subList(shard * size, (shard + 1) * size)))
                .toList()),
        ROWS,
        new PriorFit.Fixed(FAMILY, Map.of()),
        Background.over(FAMILY, new double[] {3, 3}),
        1);
  }

  private static List<Posterior> start() {
    return TABLE.stream().limit(3).map(row -> FAMILY.posterior(FAMILY.of(row).times(3))).toList();
  }

  @Test
  void everyUpdateRaisesTheBoundWhateverTheShards() {
    Elbo elbo = over(3);
    Elbo.State state = elbo.update(start());
    for (int update = 0; update < 8; update++) {
      Elbo.State next = elbo.update(state.components());
      assertThat(next.elbo())
          .isGreaterThan(state.elbo())
          .isCloseTo(over(1).update(state.components()).elbo(), within(0.01));
      state = next;
    }
  }

  @Test
  void updatesOfSmallSoftComponentsAndStraysNeverLowerTheBound() {
    List<double[]> rows = new ArrayList<>(TABLE.subList(0, 40));
    rows.add(new double[] {40, -30});
    Elbo elbo =
        new Elbo(
            new DriverEngine(List.of(Rows.of(rows))),
            rows.size(),
            new PriorFit.Fixed(FAMILY, Map.of()),
            Background.over(FAMILY, new double[] {3, 3}),
            1);
    for (int first = 0; first < 30; first += 6) {
      Elbo.State state =
          elbo.update(
              rows.subList(first, first + 6).stream()
                  .map(row -> FAMILY.posterior(FAMILY.of(row).times(6)))
                  .toList());
      for (int update = 0; update < 60; update++) {
        Elbo.State next = elbo.update(state.components());
        // Dropping a component that has emptied is a move, and no plain update.
        if (next.components().size() == state.components().size()) {
          assertThat(next.elbo()).isGreaterThan(state.elbo() - 1e-4);
        }
        state = next;
      }
    }
  }

  @Test
  void aMergeGainsWhatThePairsEntropySays() {
    Elbo elbo = over(3);
    List<Posterior> before = elbo.update(start()).components();
    Elbo.State state = elbo.update(before);
    Replacement merge = new Merges(FAMILY, state.components(), state.entropies()).of(0).get(0);
    Rows all = Rows.of(TABLE);
    List<Responsibilities> responsibilities =
        WeightedRows.whole(all, all, elbo.background())
            .assign(elbo.densities(before))
            .responsibilities();
    List<Responsibilities> pair =
        Arrays.stream(merge.replaced()).mapToObj(responsibilities::get).toList();
    double lost =
        new VariationalState(List.of(), pair, 0).entropy()
            - new VariationalState(List.of(), List.of(pair.get(0).plus(pair.get(1))), 0).entropy();
    assertThat(state.entropies().between(merge.replaced()[0], merge.replaced()[1]))
        .isGreaterThan(1)
        .isCloseTo(lost, within(0.01));
  }
}
