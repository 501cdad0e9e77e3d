package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known posteriors, read from the draws that the command line saves. */
class PublishedValuesTest {
  private static final int ROUNDS = 60_000;

  @TempDir Path folder;

  /** Each round's partition, with components named by order of first appearance. */
  private List<List<Integer>> partitions(
      String values, double priorVariance, String sampler, int shards) throws IOException {
    Path input = Files.writeString(folder.resolve("y.csv"), "y\n" + values.replace(' ', '\n'));
    Path output = folder.resolve("out");
    Jobs.succeed(
        "fit",
        "--input",
        input,
        "--output",
        output,
        "--overwrite",
        "--sampler",
        sampler,
        "--partitions",
        shards,
        "--rounds",
        ROUNDS,
        "--save-draws",
        "--alpha",
        1,
        "--family",
        "location",
        "--noise-variance",
        1,
        "--prior-mean",
        0,
        "--prior-variance",
        priorVariance);
    List<String> labels =
        Jobs.lines(output.resolve("draws")).stream()
            .skip(1)
            .map(line -> line.substring(line.lastIndexOf(',')))
            .toList();
    List<List<Integer>> partitions = new ArrayList<>();
    for (int from = 0, rows = labels.size() / ROUNDS; from < labels.size(); from += rows) {
      List<String> round = labels.subList(from, from + rows);
      List<String> names = round.stream().distinct().toList();
      partitions.add(round.stream().map(label -> names.indexOf(label) + 1).toList());
    }
    return partitions;
  }

  @ParameterizedTest
  @CsvSource({"anchored, 1", "anchored, 3", "slice, 1", "slice, 3", "hybrid, 1", "hybrid, 3"})
  void exactSamplersGiveThePublishedProbabilities(String sampler, int shards) throws IOException {
    double[] byCount = new double[3];
    partitions("-3 0 3", 25, sampler, shards)
        .forEach(
            partition -> byCount[(int) partition.stream().distinct().count() - 1] += 1.0 / ROUNDS);
    assertThat(byCount).containsExactly(new double[] {0.003, 0.465, 0.532}, within(0.015));

    List<List<Integer>> ten =
        partitions("-5.33 4.16 5.41 -5.82 4.71 0.58 0.76 -4.61 -5.29 1.12", 1, sampler, shards);
    double likeliest =
        ten.stream().filter(List.of(1, 2, 2, 1, 2, 3, 3, 1, 1, 3)::equals).count()
            / (double) ROUNDS;
    System.out.printf(
        "%s on %d: %.3f %.3f %.3f, %.3f%n",
        sampler, shards, byCount[0], byCount[1], byCount[2], likeliest);
    assertThat(likeliest).isCloseTo(0.307, within(0.015));
  }
}
