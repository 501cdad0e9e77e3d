package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.spark.Sparks;

class KryoTest {
  private static final String CHAIN = " --burn-in 2 --rounds 3 --partitions 2";

  @TempDir Path folder;

  private static SparkConf kryo() {
    return new SparkConf(false)
        .setMaster("local[2]")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
  }

  @Test
  void everyCommandGivesUnderKryoWhatItGivesWithout() throws IOException {
    List<String> lines = Files.readAllLines(Jobs.CUSTOMERS);
    Path csv = Files.createDirectory(folder.resolve("csv"));
    Files.write(csv.resolve("a.csv"), lines.subList(0, 300));
    Files.write(csv.resolve("b.csv"), lines.subList(0, 100));
    Sparks.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(csv.resolve("a.csv").toString())
        .write()
        .json(folder.resolve("json").toString());
    Map<String, List<String>> expected = runAll("java");

    SparkSession spark = Sparks.exclusive(Sessions.configure(kryo(), null));
    try {
      assertThat(runAll("kryo")).isEqualTo(expected);
    } finally {
      spark.stop();
    }
  }

  private Map<String, List<String>> runAll(String name) throws IOException {
    Map<String, List<String>> assignments = new LinkedHashMap<>();
    for (String command :
        List.of(
            "fit --input @csv --categorical segment --engine driver" + CHAIN,
            "fit --input @json --known segment --representation neighbours --engine spark" + CHAIN,
            "predict --input @csv --model @java0/model --truth customer",
            "topics --input @csv --text segment --engine spark" + CHAIN,
            "features --input @csv --engine spark" + CHAIN,
            "stream --input @csv --files-per-batch 2")) {
      Path output = folder.resolve(name + assignments.size());
      Stream<Object> words =
          Stream.of(command.split(" ", -1))
              .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word);
      Jobs.succeed(
          Stream.concat(words, Stream.of("--output-format", "csv", "--output", output)).toArray());
      String written = command.startsWith("stream") ? "assignments/batch=0" : "assignments";
      List<String> rows = Jobs.lines(output.resolve(written)).stream().sorted().toList();
      assertThat(rows).hasSizeGreaterThanOrEqualTo(300);
      assignments.put(command, rows);
    }
    return assignments;
  }

  @Test
  void theUsersOwnRegistratorIsKept() {
    SparkConf conf = Sessions.configure(kryo().set("spark.kryo.registrator", "my.Rules"), null);
    assertThat(conf.get("spark.kryo.registrator")).endsWith("KryoRules,my.Rules");
  }
}
