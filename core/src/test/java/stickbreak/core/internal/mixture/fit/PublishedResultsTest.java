package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stickbreak.core.internal.mixture.sampler.Samplers;
import stickbreak.core.internal.runtime.math.Rng;
import stickbreak.core.internal.runtime.settings.Settings;

@Execution(ExecutionMode.CONCURRENT)
class PublishedResultsTest {
  private static final double[][] NI_MEANS = {
    {-1, 1, -1, 1}, {1, -1, 1, -1}, {-1, -1, 1, 1}, {1, 1, -1, -1}
  };
  private static final int REPLICATES = 50;

  /** Ni, Ji and Müller's Simulation 1: four shards and a fifth of the rows as anchors. */
  @ParameterizedTest
  @CsvSource({"consensus, 0.06", "anchored, 0.04"})
  void fewRowsAreMisallocatedInTheFirstSimulationOfNiEtAl(String sampler, double most) {
    double total = 0;
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      Rng rng = new Rng(replicate);
      int[] labels = IntStream.range(0, 1_000).map(row -> row % 4).toArray();
      Labelled table =
          new Labelled(
              Arrays.stream(labels)
                  .mapToObj(
                      label ->
                          Arrays.stream(NI_MEANS[label])
                              .map(mean -> mean + Math.sqrt(0.4) * rng.normal())
                              .toArray())
                  .toArray(double[][]::new),
              labels);
      Settings settings =
          Settings.defaults()
              .with(Samplers.SAMPLER, sampler)
              .with(Settings.PARTITIONS, 4)
              .with(Settings.ROUNDS, 100)
              .with(Settings.SEED, (long) replicate);
      total += misallocated(labels, table.clusters(table.fit(settings).model()));
    }
    System.out.printf("misallocated by %s: %.4f%n", sampler, total / REPLICATES);
    assertThat(total / REPLICATES).isLessThanOrEqualTo(most);
  }

  /** The share of rows outside a one-to-one matching of groups and clusters, made greedily. */
  private static double misallocated(int[] truth, int[] clusters) {
    Map<List<Integer>, Long> cells =
        IntStream.range(0, truth.length)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    row -> List.of(truth[row], clusters[row]), Collectors.counting()));
    long matched = 0;
    while (!cells.isEmpty()) {
      List<Integer> largest =
          Collections.max(cells.entrySet(), Map.Entry.comparingByValue()).getKey();
      matched += cells.get(largest);
      cells
          .keySet()
          .removeIf(
              cell -> cell.get(0).equals(largest.get(0)) || cell.get(1).equals(largest.get(1)));
    }
    return 1 - matched / (double) truth.length;
  }
}
