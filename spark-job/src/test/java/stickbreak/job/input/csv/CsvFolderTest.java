package stickbreak.job.input.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static stickbreak.job.input.csv.CsvTables.open;
import static stickbreak.job.input.csv.CsvTables.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Where;
import stickbreak.job.input.columns.ColumnChoice;
import stickbreak.job.input.columns.ColumnRequest;

class CsvFolderTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private static ColumnRequest naming(String... columns) {
    return new ColumnRequest(List.of(columns), List.of(), List.of(), List.of(), null, false);
  }

  @Test
  void columnsAreJoinedByNameWhateverTheirOrder() throws IOException {
    write("a.csv", "x,y,x,\n1,a,2,\n");
    write("sub/export 10:00.csv", "Y,x,X\nb,3,4\n");
    CsvSource source = open(folder);
    assertThat(source.header().names()).containsExactly("x", "y", "x_2");
    assertThat(texts(source)).hasToString("[[1, a, 2], [3, b, 4]]");
    assertThat(source.warnings()).singleElement().asString().contains("repeats the name");
  }

  @Test
  void fileThatLacksAColumnOrRowsIsNamed() throws IOException {
    write("a.csv", "x,y,\n1,a,\n");
    write("b.csv", "z,y,x\n5,b,2\n");
    write("c.csv", "x,y,z\n");
    write("d.csv", "\n\n");
    write("e.csv", "x;y;z\n3;c;6\n");
    CsvSource source = open(folder);
    assertThat(source.header().names()).containsExactly("x", "y", "z");
    assertThat(texts(source)).hasToString("[[1, a, null], [2, b, 5], [3, c, 6]]");
    assertThat(source.warnings())
        .hasSize(3)
        .anyMatch(warning -> warning.contains("a.csv lacks the column 'z'"))
        .anyMatch(warning -> warning.matches(".*c.csv, .*d.csv have no rows."))
        .anyMatch(warning -> warning.contains("e.csv has semicolons"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"p,q\n1,2\n", "id,shop,town\n1,a,b\n", "7,8,9,10\n3,1,4,1\n"})
  void filesThatAreNotOneTableAreRefusedByName(String other) throws IOException {
    write("a.csv", "id,x,y,z\n1,2,3,4\n");
    write("b.csv", other);
    assertThatThrownBy(() -> open(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.csv", "b.csv", "not one table");
  }

  @Test
  void laterFileWithoutAHeaderIsRefusedWithThatCause() throws IOException {
    write("a.csv", "id,x,y\nw1,2.5,3.5\n");
    write("b.csv", "w2,4.5,1.5\nw3,7.5,2.5\n");
    assertThatThrownBy(() -> open(folder)).hasMessageContainingAll("b.csv", "the second has none");
  }

  @Test
  void headerThatComesAgainIsRefusedWithThatCause() throws IOException {
    write("a.csv", "x,y\n1.5,2\n7.5,3\nx,y\n4.5,1\n");
    assertThatThrownBy(() -> open(folder).countRows(List.of(0, 1)))
        .hasMessageContaining("header comes again on line 4");
  }

  @Test
  void partitionsAreSpelledAsInThePathAndAreNoFeaturesUnlessNamed() throws IOException {
    write("loose.csv", "x,\n1.5,\n");
    write("store=007/a.csv", "x\n2.5\n");
    write("store=7/day=2/a.csv", "x\n3.5\n");
    CsvSource source = open(folder);
    assertThat(source.header().names()).containsExactly("x", "store", "day");
    assertThat(texts(source)).hasToString("[[1.5, null, null], [2.5, 007, null], [3.5, 7, 2]]");
    assertThat(ColumnChoice.make(source, naming(), null).leftOut())
        .hasToString("{store=partition, day=partition}");
    assertThat(ColumnChoice.make(source, naming("x", "day"), null).columns())
        .containsExactly("x", "day");
    assertThat(texts(open(folder, new Where("store = '007'"), CsvOptions.NONE, Piece.TO_END)))
        .hasToString("[[2.5, 007, null]]");
    assertThat(texts(open(folder, new Where("day < 10"), CsvOptions.NONE, Piece.TO_END)))
        .hasToString("[[3.5, 7, 2]]");
  }

  @Test
  void fileOwnColumnBeatsThePartitionOfItsName() throws IOException {
    write("day=1/a.csv", "x,Day\n5,9\n");
    write("day=2/a.csv", "x\n6\n");
    CsvSource source = open(folder);
    assertThat(texts(source)).hasToString("[[5, 9], [6, 2]]");
    assertThat(source.whyNotNumeric(1)).isEmpty();
    assertThat(source.warnings()).isEmpty();
  }

  @Test
  void indexOfADataFrameIsNoFeature() throws IOException {
    write("a.csv", ",Unnamed: 0.1,x\n17,40,1.5\n4,8,2.5\n90,3,0.5\n");
    assertThat(ColumnChoice.make(open(folder), naming(), null).columns()).containsExactly("x");
  }
}
