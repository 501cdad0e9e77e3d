package stickbreak.job.input.listing;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * A folder in an open table format. It keeps the files of earlier versions too, so only its log can
 * say which rows it holds.
 *
 * @param parts what the input names of it: the folder itself, or entries within
 */
public record LakeTable(Kind kind, Path folder, List<Path> parts) {
  private static final Pattern ACID_FOLDER =
      Pattern.compile("(base|delta|delete_delta)(_\\d{7,}){1,2}(_\\d{4})?(_v\\d+)?");

  /** A format, known by a folder that it keeps. */
  public enum Kind {
    DELTA("Delta", "_delta_log"),
    HUDI("Hudi", ".hoodie"),
    ICEBERG("Iceberg", "metadata"),
    HIVE_ACID("transactional Hive", "");

    private final String title;
    private final String log;

    Kind(String title, String log) {
      this.title = title;
      this.log = log;
    }

    /** The format of the folder that has these entries. */
    static Optional<Kind> among(FileSystem system, List<FileStatus> entries) throws IOException {
      for (Kind kind : values()) {
        for (FileStatus entry : entries) {
          if (entry.isDirectory() && kind.isShownBy(system, entry.getPath())) {
            return Optional.of(kind);
          }
        }
      }
      return Optional.empty();
    }

    /** The format of a folder above the input, which may be too large to list, or closed to us. */
    static Optional<Kind> at(FileSystem system, Path folder) throws IOException {
      try {
        for (Kind kind : List.of(DELTA, HUDI, ICEBERG)) {
          Path log = new Path(folder, kind.log);
          if (system.exists(log) && kind.isShownBy(system, log)) {
            return Optional.of(kind);
          }
        }
        return Optional.empty();
      } catch (AccessControlException | AccessDeniedException closed) {
        return Optional.empty();
      }
    }

    /** Whether a path below a table of this format lies where the format keeps its rows. */
    boolean stores(Path table, Path path) throws IOException {
      return this != ICEBERG || Locations.contains(new Path(table, "data"), path);
    }

    private boolean isShownBy(FileSystem system, Path child) throws IOException {
      return switch (this) {
        case DELTA, HUDI -> child.getName().equals(log);
        case ICEBERG ->
            child.getName().equals(log)
                && system.listStatus(child, Kind::isIcebergMetadata).length > 0;
        case HIVE_ACID -> ACID_FOLDER.matcher(child.getName()).matches();
      };
    }

    private static boolean isIcebergMetadata(Path file) {
      return file.getName().matches("(v\\d+|\\d+-.*)(\\.gz)?\\.metadata\\.json(\\.gz)?");
    }
  }

  public boolean isWhole() {
    return parts.contains(folder);
  }

  /** Whether the input names this file of the table. */
  public boolean selects(Path file) {
    return isWhole() || Locations.upFrom(file).anyMatch(parts::contains);
  }

  /** Words like "the Delta table /data/sales". */
  public String title() {
    return "the %s table %s".formatted(kind.title, FileNames.shown(folder));
  }
}
