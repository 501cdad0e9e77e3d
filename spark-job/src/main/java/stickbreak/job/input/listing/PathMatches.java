package stickbreak.job.input.listing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * What a path or a glob matches. The patterns are Hadoop's, but not the search, which fails in any
 * folder that has a name with a colon.
 *
 * @param base the path, or a glob's folders before its first pattern
 * @param literal whether the path names its one entry as it stands
 */
record PathMatches(Path base, List<FileStatus> entries, boolean literal) {
  private static final Pattern SPECIAL = Pattern.compile("[*?\\[{\\\\]");

  /** A name that exists is taken as it stands, even if it looks like a glob. */
  static PathMatches of(FileSystem system, Path path) throws IOException {
    if (system.exists(path)) {
      return new PathMatches(path, List.of(system.getFileStatus(path)), true);
    }
    Path base = path;
    while (SPECIAL.matcher(base.toUri().getPath()).find()) {
      base = base.getParent();
    }
    List<FileStatus> entries = new ArrayList<>();
    if (!base.equals(path) && system.exists(base)) {
      String rest = path.toUri().getPath().substring(base.toUri().getPath().length());
      for (List<GlobFilter> steps : patterns(rest)) {
        descend(system, system.getFileStatus(base), steps, entries);
      }
    }
    return new PathMatches(base, entries, false);
  }

  /** For each alternative of the glob, a filter for each level. A malformed glob has none. */
  private static List<List<GlobFilter>> patterns(String glob) {
    List<List<GlobFilter>> patterns = new ArrayList<>();
    try {
      for (String alternative : GlobExpander.expand(glob)) {
        List<GlobFilter> steps = new ArrayList<>();
        for (String step : alternative.split("/", -1)) {
          if (!step.isEmpty()) {
            steps.add(new GlobFilter(step));
          }
        }
        patterns.add(steps);
      }
    } catch (IOException malformed) {
      return List.of();
    }
    return patterns;
  }

  private static void descend(
      FileSystem system, FileStatus entry, List<GlobFilter> steps, List<FileStatus> found)
      throws IOException {
    if (steps.isEmpty()) {
      found.add(entry);
    } else if (entry.isDirectory()) {
      GlobFilter step = steps.get(0);
      for (FileStatus child : system.listStatus(entry.getPath(), step)) {
        if (!step.hasPattern() || !FileNames.isHidden(child.getPath())) {
          descend(system, child, steps.subList(1, steps.size()), found);
        }
      }
    }
  }
}
