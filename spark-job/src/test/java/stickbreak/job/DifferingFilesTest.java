package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.Exports.parquet;
import static stickbreak.job.Exports.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Typed files whose columns differ, and the types of writers other than Spark. */
class DifferingFilesTest {
  @TempDir Path in;

  private void write(String name, String columns) throws IOException {
    Exports.query(in.resolve(name), name.replaceFirst(".*\\.", ""), "select " + columns);
  }

  private static Binary hex(String digits) {
    return Binary.fromConstantByteArray(HexFormat.of().parseHex(digits));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "1; 5000000000L; 1; 5000000000",
        "1L; 2.5d; 1.0; 2.5",
        "1.25bd; 300; 1.25; 300.00",
        "7; 'A7'; 7; A7",
        "cast(null as double); date'2026-03-02'; null; 2026-03-02",
        "array(1); array(2.5d); ArraySeq(1.0); ArraySeq(2.5)",
        "named_struct('a', 1); named_struct('b', 'x', 'A', 2.5d); [1.0,null]; [2.5,x]"
      })
  void aColumnTakesTheTypeThatHoldsEveryFilesCells(
      String one, String other, String first, String second) throws IOException {
    write("a.parquet", "0 id, " + one + " v");
    write("b.parquet", other + " V, 1 id");

    assertThat(read(in).rows()).containsExactly("0|" + first, "1|" + second);
  }

  @Test
  void aFileThatLacksAColumnOrRowsIsNamed() throws IOException {
    write("a.orc", "0 id, 1 x, 2 y");
    write("b.orc", "1 id, 3 x");
    write("c.orc", "2 other where false");
    Exports.text(in.resolve("d.json"), "{\"id\":2,\"x\":4,\"y\":5}");
    Exports.text(in.resolve("e.json"), "{\"id\":3,\"y\":6}");

    Exports.Read read = read(in);

    assertThat(read.rows()).containsExactly("0|1|2", "1|3|null", "2|4|5", "3|null|6");
    assertThat(read.warnings())
        .containsPattern("no column 'y' in \\S*b.orc")
        .containsPattern("no rows in \\S*c.orc")
        .containsPattern("no column 'x' in \\S*e.json");
  }

  @Test
  void numbersThatOneFileHasAsTextStayAFeature() throws IOException {
    write("a.parquet", "1.5d x, 7 code");
    write("b.parquet", "explode(array('2.5', 'NA')) x, 'K1A' code");

    assertThat(read(in).unfitted()).containsExactly("code: text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 a, 2 b; 3 c, 4 d; not one table: \\S*b.parquet has other columns",
        "1 a; array(1) a; is int in \\S*a.parquet and array<int> in \\S*b.parquet",
        "9007199254740993L a; 0.5d a; 9007199254740993 in another"
      })
  void filesThatAreNotOneTableAreRefusedByName(String one, String other, String cause)
      throws IOException {
    write("a.parquet", one);
    write("b.parquet", other);

    Jobs.Outcome outcome = Jobs.run("fit", "--input", in + "/*", "--output", in.resolve("_out"));

    assertThat(outcome.err()).containsPattern(cause).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
  }

  @Test
  void aDamagedFileAmongManyIsNamed() throws IOException {
    for (int file = 0; file < 20; file++) {
      Exports.rows(in.resolve("part-" + file + ".parquet"), file, file + 1);
    }
    assertThat(read(in).rows()).hasSize(20).doesNotHaveDuplicates();
    Exports.text(in.resolve("part-7.parquet"), "PAR1 and then nothing of use");

    assertThatThrownBy(() -> read(in)).hasMessageFindingMatch("not one whole .*part-7.parquet");
  }

  @Test
  void pandasIndexPassesThroughAndIsNoFeature() throws IOException {
    parquet(
        in.resolve("a.parquet"),
        "required double x; required int64 account; required int64 __index_level_1__;",
        Map.of("pandas", "{\"index_columns\": [\"account\", {\"kind\": \"range\"}]}"),
        1,
        (row, at) -> row.append("x", 0.5).append("account", 8L).append("__index_level_1__", 3L));

    Exports.Read read = read(in);

    assertThat(read.rows()).containsExactly("0.5|8|3");
    assertThat(read.unfitted()).containsExactly("account: index", "__index_level_1__: index");
  }

  @Test
  void typesThatSparkLacksAreReadBesideTheRightRows() throws IOException {
    parquet(
        in.resolve("a.parquet"),
        """
        required int32 id;
        optional fixed_len_byte_array(16) key (UUID);
        required int64 at (TIME(MICROS,false));
        required fixed_len_byte_array(12) span (INTERVAL);
        required group e (LIST) { repeated group list {
          optional fixed_len_byte_array(2) element (FLOAT16); } }
        """,
        7,
        (row, at) -> {
          row.append("id", at).append("at", 3_600_000_000L * at);
          row.append("span", hex("0100000002000000e8030000"));
          if (at != 5) {
            row.append("key", hex("ff".repeat(15) + "0" + at));
          }
          var list = row.addGroup("e");
          list.addGroup("list").append("element", hex("00c1"));
          list.addGroup("list").append("element", hex("0100"));
        });

    assertThat(read(in, "--where", "id in (1, 5, 6)").rows())
        .containsExactly(
            "1|ffffffff-ffff-ffff-ffff-ffffffffff01|01:00:00|P1M2DT1S|ArraySeq(-2.5, 5.9604645E-8)",
            "5|null|05:00:00|P1M2DT1S|ArraySeq(-2.5, 5.9604645E-8)",
            "6|ffffffff-ffff-ffff-ffff-ffffffffff06|06:00:00|P1M2DT1S|ArraySeq(-2.5, 5.9604645E-8)");
  }
}
