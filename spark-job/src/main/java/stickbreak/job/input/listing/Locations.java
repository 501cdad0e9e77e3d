package stickbreak.job.input.listing;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** Paths as users type them. */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/");

  private Locations() {}

  /** The full path; one without a scheme lies on Hadoop's default file system. */
  public static Path qualify(String given, String flag, Configuration hadoop) throws IOException {
    try {
      // Hadoop would take all before a colon, as in "export 10:00.csv", for a scheme.
      Path path =
          SCHEME.matcher(given).lookingAt() || !given.contains(":")
              ? new Path(given)
              : new Path(null, null, given);
      return path.getFileSystem(hadoop).makeQualified(path);
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw unusable(given, flag, e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        throw unusable(given, flag, e);
      }
      throw e;
    }
  }

  /** Whether {@code inner} is {@code outer} or lies below it, with local links followed. */
  public static boolean contains(Path outer, Path inner) throws IOException {
    return upFrom(resolved(inner)).anyMatch(resolved(outer)::equals);
  }

  /** A path and the folders above it. */
  static Stream<Path> upFrom(Path path) {
    return Stream.iterate(path, Objects::nonNull, Path::getParent);
  }

  static boolean isLink(Path path) {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme()) && Files.isSymbolicLink(new File(uri.getPath()).toPath());
  }

  static Path resolved(Path path) throws IOException {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme())
        ? new Path("file", null, new File(uri.getPath()).getCanonicalPath())
        : path;
  }

  private static BadInputException unusable(String given, String flag, Exception cause) {
    return new BadInputException(
        "%s %s is no path that Hadoop can open here (%s). Check it, or add its file system's jar."
            .formatted(flag, MessageText.quote(given), MessageText.firstLine(cause)));
  }
}
