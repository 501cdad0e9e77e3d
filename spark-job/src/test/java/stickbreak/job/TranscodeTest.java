package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TranscodeTest {
  @TempDir Path folder;

  private static List<List<String>> records(Path part, String header) throws IOException {
    List<String> lines = Jobs.lines(part);
    assertThat(lines.get(0)).isEqualTo(header);
    return lines.stream().skip(1).map(line -> List.of(line.split(",", -1))).toList();
  }

  /** The last row has weight 0, and is left out of the fit. */
  @ParameterizedTest
  @CsvSource({"dp,anchored", "exchangeable,ordered"})
  void eachRowLiesOnAListedStick(String prior, String sampler) throws IOException {
    Path input =
        Files.writeString(
            folder.resolve("in.csv"), "x,w\n-9,1\n-8.5,1\n-8,1\n0.5,1\n8,1\n8.25,1\n9.5,1\n3,0\n");
    Path result = folder.resolve("out");
    Jobs.fit(
        input,
        result,
        "--prior",
        prior,
        "--weight",
        "w",
        "--chains",
        2,
        "--save-draws",
        "--transcode");
    assertThat(Jobs.summary(result).path("sampler").asText()).isEqualTo(sampler);

    List<List<String>> sticks =
        records(result.resolve("sticks"), "round,stick,weight,component,chain");
    Map<List<String>, List<List<String>>> byDraw =
        sticks.stream()
            .collect(Collectors.groupingBy(stick -> List.of(stick.get(0), stick.get(4))));
    assertThat(byDraw).hasSize(2 * 10);
    for (List<List<String>> draw : byDraw.values()) {
      assertThat(draw.stream().map(stick -> Integer.valueOf(stick.get(1))))
          .isEqualTo(IntStream.rangeClosed(1, draw.size()).boxed().toList());
      assertThat(draw.stream().mapToDouble(stick -> Double.parseDouble(stick.get(2))).sum())
          .isBetween(0.2, 1 + 1e-12);
      assertThat(draw.get(draw.size() - 1).get(3)).isNotEmpty();
    }
    List<List<String>> draws =
        records(result.resolve("draws"), "round,row,component,stick,weight,chain");
    assertThat(draws).hasSize(2 * 10 * 8);
    for (List<String> row : draws) {
      if (row.get(1).equals("7")) {
        assertThat(row.subList(2, 5)).containsExactly("-1", "", "");
      } else {
        assertThat(sticks)
            .contains(List.of(row.get(0), row.get(3), row.get(4), row.get(2), row.get(5)));
      }
    }

    Jobs.fit(
        input,
        result,
        "--prior",
        prior,
        "--weight",
        "w",
        "--chains",
        2,
        "--save-draws",
        "--overwrite");
    assertThat(result.resolve("sticks")).doesNotExist();
    assertThat(records(result.resolve("draws"), "round,row,component,chain"))
        .isEqualTo(
            draws.stream()
                .map(row -> List.of(row.get(0), row.get(1), row.get(2), row.get(5)))
                .toList());
  }

  @Test
  void transcodingWithoutDrawsIsRefused() {
    Path result = folder.resolve("out");
    Jobs.Outcome outcome =
        Jobs.run("fit", "--input", Jobs.CUSTOMERS, "--output", result, "--transcode");
    assertThat(outcome.code()).isNotZero();
    assertThat(outcome.err()).contains("add --save-draws").hasLineCount(1);
    assertThat(result).doesNotExist();
  }
}
