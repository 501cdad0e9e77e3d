package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.Exports.read;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roaringbitmap.RoaringBitmap;
import stickbreak.core.BadInputException;

/** Logs written by hand after Delta's protocol. The catalog check reads the connector's own. */
class DeltaFolderTest {
  private static final int PORTABLE_BITMAP = 1681511377;

  @TempDir Path in;
  private int version;

  private void commit(String... actions) throws IOException {
    Exports.text(
        in.resolve(String.format(Locale.ROOT, "t/_delta_log/%020d.json", version++)),
        String.join("\n", actions).replace('\'', '"'));
  }

  private static String protocol(String feature) {
    return "{'protocol':{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['%1$s'],'writerFeatures':['%1$s']}}"
        .formatted(feature);
  }

  /** Each column is "name type physical-name". The last is the partition. */
  private static String metadata(String mapping, String... columns) {
    StringBuilder fields = new StringBuilder();
    String name = "";
    for (int at = 0; at < columns.length; at++) {
      String[] words = columns[at].split(" ", -1);
      name = words[0];
      fields.append(at == 0 ? "" : ",");
      fields.append(
          "{'name':'%s','type':'%s','nullable':true,'metadata':{'delta.columnMapping.id':%d,'delta.columnMapping.physicalName':'%s'}}"
              .formatted(name, words[1], at + 1, words[words.length > 2 ? 2 : 0]));
    }
    String schema = ("{'type':'struct','fields':[" + fields + "]}").replace('\'', '"');
    return "{'metaData':{'id':'a','format':{'provider':'parquet','options':{}},'schemaString':%s,'partitionColumns':['%s'],'configuration':{'delta.columnMapping.mode':'%s'}}}"
        .formatted(TextNode.valueOf(schema), name, mapping);
  }

  private String add(String path, String day, int from, int to, String more) throws IOException {
    Path file = in.resolve("t").resolve(path);
    long size = Files.size(Files.exists(file) ? file : Exports.rows(file, from, to));
    return "{'add':{'path':'%s','partitionValues':{'day':'%s'},'size':%d,'modificationTime':1,'dataChange':true%s}}"
        .formatted(path.replace(" ", "%20"), day, size, more);
  }

  private static String remove(String path) {
    return "{'remove':{'path':'%s','dataChange':true}}".formatted(path.replace(" ", "%20"));
  }

  private String deletionVector(int... rows) throws IOException {
    RoaringBitmap bitmap = RoaringBitmap.bitmapOf(rows);
    ByteBuffer data =
        ByteBuffer.allocate(16 + bitmap.serializedSizeInBytes()).order(ByteOrder.LITTLE_ENDIAN);
    bitmap.serialize(data.putInt(PORTABLE_BITMAP).putLong(1).putInt(0));
    CRC32 checksum = new CRC32();
    checksum.update(data.array());
    ByteBuffer file = ByteBuffer.allocate(9 + data.capacity()).put((byte) 1);
    file.putInt(data.capacity()).put(data.array()).putInt((int) checksum.getValue());
    return ",'deletionVector':{'storageType':'p','pathOrInlineDv':'%s','offset':1,'sizeInBytes':%d,'cardinality':%d}"
        .formatted(
            Files.write(in.resolve("t/vector.bin"), file.array()).toUri(),
            data.capacity(),
            rows.length);
  }

  @Test
  void onlyTheCurrentVersionsRowsAreRead() throws IOException {
    commit(
        protocol("deletionVectors"),
        metadata("none", "id long", "x double", "day string"),
        add("day=01/a b.parquet", "01", 0, 4, ""),
        add("day=2/old.parquet", "2", 4, 6, ""));
    commit(remove("day=2/old.parquet"), add("day=2/new.parquet", "2", 5, 6, ""));
    commit(
        remove("day=01/a b.parquet"), add("day=01/a b.parquet", "01", 0, 4, deletionVector(0, 2)));
    Exports.rows(in.resolve("loose.parquet"), 9, 10);

    Exports.Read whole = read(in.resolve("t"));

    assertThat(whole.rows()).containsExactly("1|1.5|01", "3|3.5|01", "5|5.5|2");
    assertThat(whole.unfitted()).containsExactly("day: partition");
    assertThat(read(in.resolve("t/day=2")).rows()).containsExactly("5|5.5|2");
    assertThat(read(in + "/t/*/*.parquet", "--where", "day = '01'").rows()).hasSize(2);
    assertThat(read(in).rows()).containsExactly("9|9.5|null", "1|1.5|01", "3|3.5|01", "5|5.5|2");
    assertThat(Jobs.run("stream", "--input", in.resolve("t"), "--output", in.resolve("o")).err())
        .contains("holds the Delta table");
  }

  @Test
  void columnsFollowTheLogThroughRenamesAndDrops() throws IOException {
    commit(
        protocol("columnMapping"),
        metadata("name", "amount double x", "later integer", "shop integer day"),
        add("a.parquet", "7", 0, 1, ""));

    Exports.Read read = read(in.resolve("t"));

    assertThat(read.names()).containsExactly("amount", "later", "shop");
    assertThat(read.rows()).containsExactly("0.5|null|7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"notInventedYet", "catalogManaged"})
  void aFeatureThatIsNotHonouredIsRefusedByName(String feature) throws IOException {
    commit(
        protocol(feature),
        metadata("none", "id long", "day long"),
        add("a.parquet", "1", 0, 1, ""));

    assertThatThrownBy(() -> read(in.resolve("t")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(feature);
  }
}
