package stickbreak.job.output.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusterTableTest {
  @Test
  void largeTableFitsAScreenAndShowsTheColumnThatSeparates() {
    List<String> columns = IntStream.range(0, 50).mapToObj(column -> "x" + column).toList();
    List<ClusterTable.Entry> clusters = new ArrayList<>();
    for (int cluster = 0; cluster < 100; cluster++) {
      double[] centre = new double[50];
      double[] spread = new double[50];
      Arrays.fill(spread, 1);
      centre[49] = 1e9 + cluster;
      clusters.add(
          new ClusterTable.Entry(cluster, 200 - cluster, centre, spread, Map.of(), List.of()));
    }
    String table = ClusterTable.render(columns, List.of(), clusters);
    assertThat(table.lines()).hasSize(33).allMatch(line -> line.length() <= 100);
    assertThat(table).contains("x49", "1000000029.0", "and 70 more clusters");
    assertThat(ClusterTable.render(columns, List.of(), clusters.subList(0, 31)))
        .doesNotContain("more cluster");
  }
}
