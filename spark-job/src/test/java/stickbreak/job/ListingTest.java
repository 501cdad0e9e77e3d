package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.Exports.read;
import static stickbreak.job.Exports.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.Scorer;
import stickbreak.job.input.listing.InputFiles;

/** Which files of a folder are read, and what their paths add to their rows. */
class ListingTest {
  @TempDir Path in;

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv", "json"})
  void partitionValuesComeOutAsSpelledAndAreNoFeatures(String format) throws IOException {
    rows(in.resolve("a." + format), 0, 1);
    rows(in.resolve("more/store=007/day=1/a." + format), 1, 2);
    rows(in.resolve("store=7/day=__HIVE_DEFAULT_PARTITION__/a." + format), 2, 3);
    rows(in.resolve("store=a%3Ab c/a." + format), 3, 4);

    Exports.Read read = read(in);

    assertThat(read.names()).containsExactly("id", "x", "store", "day");
    assertThat(read.rows().stream().map(row -> row.replace("null", "")))
        .containsExactly("0|0.5||", "1|1.5|007|1", "2|2.5|7|", "3|3.5|a:b c|");
    assertThat(read.unfitted()).containsExactly("store: partition", "day: partition");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void escapesInAPartitionAreUtf8WhereTheyCanBe(String format) throws IOException {
    rows(in.resolve("city=%E6%9D%B1%e4%ba%ac%20%25C3%25B6/a." + format), 0, 1);
    rows(in.resolve("city=K%C3%B6ln/a." + format), 1, 2);
    rows(in.resolve("city=N%EEmes/a." + format), 2, 3);

    assertThat(read(in, "--where", "city <> 'Köln'").rows())
        .containsExactly("0|0.5|東京 %C3%B6", "2|2.5|Nîmes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"**/*.csv", "**/**/*.csv", "**/*", "**"})
  void twoStarsMatchEachFileOnceAtAnyDepth(String glob) throws IOException {
    rows(in.resolve("a.csv"), 0, 1);
    rows(in.resolve("x/b.csv"), 1, 2);
    rows(in.resolve("x/y/c.csv"), 2, 3);
    rows(in.resolve("x/_temporary/d.csv"), 3, 4);

    InputFiles found = InputFiles.find(in + "/" + glob, new Configuration());

    assertThat(found.paths())
        .map(file -> file.getName())
        .containsExactly("a.csv", "b.csv", "c.csv");
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void twoStarsFollowALinkOnlyToAFolderNotYetMet() throws IOException {
    rows(in.resolve("t/x/a.csv"), 0, 1);
    rows(in.resolve("elsewhere/b.csv"), 1, 2);
    Files.createSymbolicLink(in.resolve("t/x/loop"), in.resolve("t"));
    Files.createSymbolicLink(in.resolve("t/y"), in.resolve("elsewhere"));

    assertThat(read(in + "/t/**/*.csv").rows()).containsExactly("0|0.5", "1|1.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/*"})
  void notesAndHiddenTablesAreNamedAndPassedOver(String glob) throws IOException {
    for (String name :
        List.of("a.csv", "_2023.csv", "._a.csv", ".a.csv.crc", "_SUCCESS", "about.md", "LICENSE")) {
      Exports.text(in.resolve(name), "id,x\n0,0.5\n");
    }

    InputFiles found = InputFiles.find(in + glob, new Configuration());

    assertThat(found.paths()).map(file -> file.getName()).containsExactly("a.csv");
    assertThat(String.join("\n", found.warnings()))
        .containsPattern("as hidden: \\S*_2023.csv\\. ")
        .contains("about.md", "LICENSE");
  }

  @Test
  void aTableBesideItsCompressedCopyIsRefusedButNotBesideAnotherMonth() throws IOException {
    rows(in.resolve("sales.feb.csv"), 0, 1);
    rows(in.resolve("sales.jan.csv"), 1, 2);
    assertThat(read(in).rows()).hasSize(2);
    rows(in.resolve("sales.jan.csv.gz"), 1, 2);

    assertThatThrownBy(() -> read(in))
        .hasMessageFindingMatch("jan.csv and \\S*jan.csv.gz .* saved twice");
  }

  @Test
  void aPartitionIsAFeatureWhereColumnsOrAModelNameIt() throws IOException {
    rows(in.resolve("t/size=010/a.parquet"), 0, 10);
    rows(in.resolve("t/size=7/a.parquet"), 10, 20);

    Jobs.fit(in.resolve("t"), in.resolve("fit"), "--columns", "x,size");
    Jobs.predict(in.resolve("fit"), in.resolve("t"), in.resolve("again"));
    Jobs.fit(
        in.resolve("t"), in.resolve("refit"), "--previous", in.resolve("fit/model").toString());
    assertThat(Scorer.load(in.resolve("refit/model")).columns()).contains("size");

    assertThat(Jobs.summary(in.resolve("fit")).get("columns")).hasToString("[\"x\",\"size\"]");
    assertThat(Jobs.answers(in.resolve("again"))).isEqualTo(Jobs.answers(in.resolve("fit")));
  }

  @Test
  void aGlobOverPartitionsKeepsAllTheirLevelsAndPassesColons() throws IOException {
    rows(in.resolve("year=2024/month=01/export 10:00.parquet"), 0, 1);
    rows(in.resolve("year=2025/month=02/a.parquet"), 1, 2);
    rows(in.resolve("other: not matched/a.parquet"), 2, 3);

    assertThat(read(in + "/year=*").rows()).containsExactly("0|0.5|2024|01", "1|1.5|2025|02");
    assertThat(read(in + "/{year=2024,year=2024/*}/*").rows()).containsExactly("0|0.5|2024|01");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void whereNeverOpensTheFoldersThatItRulesOut(String format) throws IOException {
    rows(in.resolve("day=2026-03-02/a." + format), 0, 3);
    Exports.text(in.resolve("day=2026-03-03/a." + format), "id,x\n\"cut short");

    assertThat(read(in, "--where", "day = '2026-03-02' and x > 1").rows())
        .containsExactly("1|1.5|2026-03-02", "2|2.5|2026-03-02");
    assertThatThrownBy(() -> read(in, "--where", "day = '2026-03-02' or x > 1"))
        .hasMessageContaining("day=2026-03-03");
  }

  @Test
  void whereSeesAFilesOwnColumnWhereItsPathGivesNone() throws IOException {
    Exports.query(in.resolve("a.parquet"), "parquet", "select 0L id, 0.5d x, 1 day");
    rows(in.resolve("day=1/a.parquet"), 1, 2);
    rows(in.resolve("day=2/a.parquet"), 2, 3);

    assertThat(read(in, "--where", "day = 1").rows()).containsExactly("0|0.5|1", "1|1.5|1");
  }

  @Test
  void filesThatAreUnfinishedEmptyOrLinkedTwiceAreNamedAndPassedOver() throws IOException {
    rows(in.resolve("2026/a.csv"), 0, 2);
    rows(in.resolve("b.csv._COPYING_"), 2, 4);
    rows(in.resolve("c.csv.part"), 2, 4);
    Files.createFile(in.resolve("d.csv"));
    Files.createSymbolicLink(in.resolve("1-latest"), in.resolve("2026"));
    Files.createSymbolicLink(in.resolve("2026/loop"), in);

    Exports.Read read = read(in);

    assertThat(read.rows()).containsExactly("0|0.5", "1|1.5");
    assertThat(read.warnings()).contains("b.csv._COPYING_", "c.csv.part", "d.csv", "1-latest");
  }

  @Test
  void aSparkStreamsFolderGivesOnlyItsCommittedFiles() throws IOException {
    Path kept = rows(in.resolve("part-1.parquet"), 0, 1);
    rows(in.resolve("part-0.parquet"), 0, 1);
    Exports.text(
        in.resolve("_spark_metadata/0"),
        "v1\n{\"path\":\"" + kept.toUri() + "\",\"action\":\"add\"}");

    assertThat(read(in).rows()).containsExactly("0|0.5");
  }

  @ParameterizedTest
  @CsvSource({
    "t/.hoodie/hoodie.properties, t, Hudi table .* needs its connector",
    "t/metadata/v1.metadata.json, '', Iceberg table .* needs its connector",
    "t/metadata/00001-ab.metadata.json, t/data, lies within the Iceberg table",
    "t/delta_0000001_0000001_0000/bucket_00000, t, transactional Hive",
    "t/data/a.csv, t, one table saved twice",
    "t/data/a=1/a=2/b.csv, t, gives the column 'a' two values"
  })
  void aFolderWhoseFilesDoNotTellItsRowsIsRefusedWithTheCause(
      String file, String input, String cause) throws IOException {
    rows(in.resolve("t/data/a.parquet"), 0, 1);
    Exports.text(in.resolve(file), "id,x\n0,0.5\n");

    assertThatThrownBy(() -> read(in.resolve(input)))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "subfolder, 300",
    "file-beside-partition, 150",
    "year-month-folders, 150",
    "partition-beside-folder, 150",
    "delta-after-delete, 690",
    "half-uploaded, 500",
    "int-and-long, 150",
    "long-and-double, 150",
    "columns-reordered, 150",
    "column-missing, 150"
  })
  void sharedFoldersAreReadWhole(String name, int rows) throws IOException {
    assertThat(read(SharedData.path("folders/" + name)).rows()).hasSize(rows);
  }
}
