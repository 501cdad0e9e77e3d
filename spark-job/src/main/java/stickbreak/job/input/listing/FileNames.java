package stickbreak.job.input.listing;

import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import stickbreak.job.text.MessageText;

/** What a file's name says of it, and how messages show it. */
public final class FileNames {
  private static final int FILES_IN_MESSAGE = 3;

  /** Spark's rule, then the marks that S3 clients, Office and Windows leave in folders. */
  private static final Pattern HIDDEN =
      Pattern.compile("\\..*|_[^=]*|.*_\\$folder\\$|~\\$.*|Thumbs\\.db|desktop\\.ini");

  /** The others must follow an extension, since Dask calls its finished files 0.part and so on. */
  private static final Pattern UNFINISHED =
      Pattern.compile(
          ".*\\._COPYING_|.*\\.[a-z][a-z0-9]{1,6}\\.(tmp|part|partial|filepart|crdownload)");

  /** Those of tables, and of their compression. */
  private static final Pattern DATA_EXTENSIONS =
      Pattern.compile(
          "(?i)(\\.(csv|tsv|txt|dat|data|xls[xm]|parquet|pq|orc|jsonl?|ndjson|libsvm|svm|svmlight|ldac"
              + "|gz|gzip|bz2|xz|zstd?|lz4|sz|snappy|deflate|zlib))+$");

  private static final Pattern NOTE =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|changelog)(\\.(txt|rst|html|pdf))?|.*\\.(md|markdown)");

  private FileNames() {}

  public static boolean isHidden(Path path) {
    return HIDDEN.matcher(path.getName()).matches();
  }

  /** Whether a hidden file may be the user's own table, and no mark of macOS or Office. */
  static boolean mayHoldRows(Path hidden) {
    String name = hidden.getName();
    return DATA_EXTENSIONS.matcher(name).find() && !name.startsWith("._") && !name.startsWith("~$");
  }

  /** Whether the file is for people to read, as a README is. */
  static boolean isNote(Path path) {
    return NOTE.matcher(path.getName()).matches();
  }

  /** The name that a table keeps in any format and compression: a.jan for a.jan.csv.gz. */
  public static String tableName(Path file) {
    return DATA_EXTENSIONS.matcher(file.getName()).replaceFirst("");
  }

  /** Whether a program is still writing the file, and will then rename it. */
  public static boolean isUnfinished(Path path) {
    return UNFINISHED.matcher(path.getName()).matches();
  }

  /** The file at an address as Spark gives it, with escapes such as %20. */
  public static Path at(String address) {
    return new Path(URI.create(address));
  }

  /** A path as people write it. */
  public static String shown(Path path) {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme()) ? uri.getPath() : path.toString();
  }

  /** The first few of them. */
  public static String shown(List<Path> paths) {
    return MessageText.list(paths.stream().map(FileNames::shown).toList(), FILES_IN_MESSAGE);
  }
}
