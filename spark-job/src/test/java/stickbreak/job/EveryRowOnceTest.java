package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.FileUtils;

/** Any tree of folders and formats gives each of its rows exactly once. */
class EveryRowOnceTest {
  /** A file: where it lies, and how many rows it has. */
  record Entry(List<String> folders, String stem, String extension, int rows) {
    boolean counts() {
      return !extension.endsWith("_COPYING_")
          && folders.stream().noneMatch(name -> name.equals("_tmp") || name.startsWith("."));
    }

    /** The values that its path gives the column {@code store}. */
    List<String> stores() {
      return folders.stream()
          .filter(name -> name.startsWith("store="))
          .map(name -> name.substring("store=".length()))
          .distinct()
          .toList();
    }
  }

  @Provide
  Arbitrary<List<Entry>> trees() {
    Arbitrary<String> folder =
        Arbitraries.of(
            "2024",
            "01",
            "more",
            "a b",
            "10:00",
            "[x]",
            "50%",
            "day=1",
            "store=007",
            "store=7",
            "_tmp",
            ".old");
    Arbitrary<String> extension =
        Arbitraries.of(
            "parquet",
            "snappy.parquet",
            "orc",
            "csv",
            "csv.gz",
            "json",
            "jsonl.gz",
            "csv._COPYING_");
    return Combinators.combine(
            folder.list().ofMaxSize(3),
            Arbitraries.of("part", "export 2026-03-02T10:00", "{a}*", "a%20b", "k=v", "q#?+"),
            extension,
            Arbitraries.integers().between(1, 4))
        .as(Entry::new)
        .filter(entry -> entry.stores().size() < 2)
        .list()
        .ofMinSize(1)
        .ofMaxSize(6)
        .filter(entries -> entries.stream().anyMatch(Entry::counts));
  }

  @Property(tries = 25, seed = "7", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyRowComesOnceWithItsOwnCells(@ForAll("trees") List<Entry> tree, @ForAll boolean glob)
      throws IOException {
    Path root = Files.createTempDirectory("tree");
    try {
      boolean stores = tree.stream().anyMatch(entry -> entry.counts() && !entry.stores().isEmpty());
      List<String> expected = new ArrayList<>();
      int next = 0;
      for (Entry entry : tree) {
        Path folder = root.resolve(String.join("/", entry.folders()));
        String name = entry.stem() + next + "." + entry.extension();
        // Spark, which writes the ORC, cannot write into every such folder.
        Path file =
            Exports.rows(root.resolve("new." + entry.extension()), next, next + entry.rows());
        Files.move(file, Files.createDirectories(folder).resolve(name));
        for (int id = next; id < next + entry.rows() && entry.counts(); id++) {
          expected.add(
              id + "|" + id + ".5" + (stores ? "|" + String.join("", entry.stores()) : ""));
        }
        next += entry.rows();
      }

      Exports.Read read = Exports.read(glob ? root + "/*" : root);

      int store = read.names().indexOf("store");
      assertThat(read.rows())
          .map(row -> row.replace("null", "").split("\\|", -1))
          .map(cells -> cells[0] + "|" + cells[1] + (store < 0 ? "" : "|" + cells[store]))
          .containsExactlyInAnyOrderElementsOf(expected);
    } finally {
      FileUtils.deleteDirectory(root.toFile());
    }
  }
}
