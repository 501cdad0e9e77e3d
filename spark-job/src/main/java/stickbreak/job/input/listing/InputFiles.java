package stickbreak.job.input.listing;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import stickbreak.core.BadInputException;
import stickbreak.job.input.Source;

/**
 * The one listing of {@code --input}: a file, a folder or a glob. Readers take these files, and
 * never list a folder themselves.
 *
 * @param roots what the path or the glob matched
 * @param files the files of data in and below the roots, each once, sorted by path
 * @param tables the folders whose own logs say which of their files count
 * @param warnings of files that were passed over
 */
public record InputFiles(
    String given,
    List<Path> roots,
    List<FileStatus> files,
    List<LakeTable> tables,
    PartitionFolders partitions,
    List<String> warnings) {

  /** Just these files, with no columns from their folders. */
  public InputFiles(String given, List<FileStatus> files) {
    this(
        given,
        files.stream().map(FileStatus::getPath).toList(),
        files,
        List.of(),
        PartitionFolders.NONE,
        List.of());
  }

  /** Refuses a path that matches nothing, or no data. */
  public static InputFiles find(String given, Configuration hadoop) throws IOException {
    InputFiles input = list(given, hadoop);
    if (input.isEmpty()) {
      throw new BadInputException(
          "--input %s is empty. %s%s"
              .formatted(
                  given,
                  input.warnings.isEmpty() ? "" : input.warnings.get(0) + " ",
                  Source.NO_ROWS));
    }
    return input;
  }

  /** As {@link #find}, but there may be no data yet. */
  public static InputFiles list(String given, Configuration hadoop) throws IOException {
    Path path = Locations.qualify(given, "--input", hadoop);
    FileSystem system = path.getFileSystem(hadoop);
    PathMatches matches = PathMatches.of(system, path);
    if (matches.entries().isEmpty()) {
      throw new BadInputException(
          "--input %s does not exist. Check the path (looked for %s).".formatted(given, path));
    }
    FileTree tree = new FileTree(system, matches);
    return new InputFiles(
        given,
        matches.entries().stream().map(FileStatus::getPath).toList(),
        tree.files(),
        tree.tables(),
        PartitionFolders.below(matches.base(), tree.folders()),
        tree.warnings());
  }

  public boolean isEmpty() {
    return files.isEmpty() && tables.isEmpty();
  }

  /** The same listing with only some of its plain files. */
  public InputFiles with(List<FileStatus> some) {
    return new InputFiles(given, roots, some, tables, partitions, warnings);
  }

  /** Opens a file of the input, whatever its name. */
  public static FSDataInputStream open(Path file, Configuration hadoop) throws IOException {
    FileSystem system = file.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local && defeatsChecksums(file)
        ? local.getRaw().open(file)
        : system.open(file);
  }

  /** Hadoop's properties under which other libraries can open these files too. */
  public static Map<String, String> propertiesFor(List<Path> files) {
    return files.stream().anyMatch(InputFiles::defeatsChecksums)
        ? Map.of(
            "fs.file.impl",
            RawLocalFileSystem.class.getName(),
            "fs.file.impl.disable.cache",
            "true")
        : Map.of();
  }

  /** The configuration with {@link #propertiesFor} these files. */
  public static Configuration configured(Configuration hadoop, List<Path> files) {
    Map<String, String> properties = propertiesFor(files);
    Configuration configured = properties.isEmpty() ? hadoop : new Configuration(hadoop);
    properties.forEach(configured::set);
    return configured;
  }

  public List<Path> paths() {
    return files.stream().map(FileStatus::getPath).toList();
  }

  /** Hadoop takes the name of a local file's checksum for a URI if it has a colon. */
  private static boolean defeatsChecksums(Path file) {
    return "file".equals(file.toUri().getScheme()) && file.getName().contains(":");
  }
}
