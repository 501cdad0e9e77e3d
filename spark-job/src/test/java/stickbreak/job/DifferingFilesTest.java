package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.Exports.parquet;
import static stickbreak.job.Exports.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** One row whose {@code wait} Arrow's schema calls a duration. */
  private Path duration(String name, long count, TimeUnit unit) throws IOException {
    ByteArrayOutputStream schema = new ByteArrayOutputStream();
    MessageSerializer.serialize(
        new WriteChannel(Channels.newChannel(schema)),
        new Schema(List.of(Field.nullable("wait", new ArrowType.Duration(unit)))));
    return parquet(
        in.resolve(name),
        "required int64 wait;",
        Map.of("ARROW:schema", Base64.getEncoder().encodeToString(schema.toByteArray())),
        1,
        (row, at) -> row.append("wait", count));
  }

  @Test
  void durationsComeOutInTheFinestUnitOfTheirFiles() throws IOException {
    duration("a.parquet", 2, TimeUnit.SECOND);
    duration("b.parquet", 3, TimeUnit.MICROSECOND);
    duration("c.parquet", 4, TimeUnit.MILLISECOND);

    Exports.Read read = read(in);

    assertThat(read.rows()).containsExactly("2000000", "3", "4000");
    assertThat(read.warnings()).contains("wait (us)");
  }

  @Test
  void aStreamKeepsTheUnitOfDurationsThatItBeganWith() throws IOException {
    duration("t/a.parquet", 3, TimeUnit.MILLISECOND);
    Object[] stream = {
      "stream",
      "--input",
      in.resolve("t"),
      "--output",
      in.resolve("out"),
      "--columns",
      "wait",
      "--files-per-batch",
      2
    };
    Jobs.succeed(stream);
    duration("t/b.parquet", 2, TimeUnit.SECOND);
    duration("t/c.parquet", 4, TimeUnit.NANOSECOND);

    assertThat(Jobs.succeed(stream).err())
        .containsPattern("c.parquet has durations in ns, and the stream began with ms")
        .doesNotContain("wait (s)");
  }

  @Test
  void pandasNoteAloneTellsDurationsAndPeriods() throws IOException {
    parquet(
        in.resolve("a.parquet"),
        "required int64 wait; required int64 month;",
        Map.of(
            "pandas",
            """
            {"columns": [{"field_name": "wait", "numpy_type": "timedelta64[ns]"},
                         {"field_name": "month", "numpy_type": "period[M]"}]}
            """),
        1,
        (row, at) -> row.append("wait", 5L).append("month", 625L));

    Exports.Read read = read(in);

    assertThat(read.rows()).containsExactly("5|625");
    assertThat(read.unfitted()).containsExactly("month: date");
    assertThat(read.warnings()).contains("wait (ns)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'x':{'0':1,'1':2},'y':{'0':3,'1':4}}",
        "{'columns':['x'],'index':[0,1],'data':[[1],[2]]}",
        "{'schema':{'fields':[]},'data':[{'x':1},{'x':2}]}"
      })
  void aFrameInOneJsonObjectIsRefusedWithPandasRemedy(String frame) throws IOException {
    Exports.text(in.resolve("a.json"), frame.replace('\'', '"'));

    assertThatThrownBy(() -> read(in))
        .hasMessageContainingAll("a.json", "orient='records', lines=True");
  }

  @Test
  void aNestedTimeIsRefusedWithWhyExcludeCannotHelp() throws IOException {
    parquet(
        in.resolve("a.parquet"),
        "required group st { required int64 t (TIME(MICROS,false)); }",
        1,
        (row, at) -> row.addGroup("st").append("t", 1L));

    assertThatThrownBy(() -> read(in, "--exclude", "st"))
        .hasMessageContainingAll("'st'", "without the column", "--exclude");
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
            "6|ffffffff-ffff-ffff-ffff-ffffffffff06|06:00:00|P1M2DT1S|ArraySeq(-2.5,"
                + " 5.9604645E-8)");
  }
}
