package stickbreak.job.input.listing;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * What a path or a glob matches. The patterns are Hadoop's, with {@code **} for any depth. The
 * search is not, since Hadoop's fails in any folder that has a name with a colon.
 *
 * @param base the path, or a glob's folders before its first pattern
 * @param hidden what a pattern would match, but for its hidden name
 * @param literal whether the path names its one entry as it stands
 */
record PathMatches(Path base, List<FileStatus> entries, Set<FileStatus> hidden, boolean literal) {
  private static final Pattern SPECIAL = Pattern.compile("[*?\\[{\\\\]");

  /** One level of a glob. */
  private record Step(GlobFilter filter, boolean anyDepth) {}

  /** A name that exists is taken as it stands, even if it looks like a glob. */
  static PathMatches of(FileSystem system, Path path) throws IOException {
    if (system.exists(path)) {
      return new PathMatches(path, List.of(system.getFileStatus(path)), Set.of(), true);
    }
    Path base = path;
    while (SPECIAL.matcher(base.toUri().getPath()).find()) {
      base = base.getParent();
    }
    PathMatches matches = new PathMatches(base, new ArrayList<>(), new TreeSet<>(), false);
    if (!base.equals(path) && system.exists(base)) {
      String rest = path.toUri().getPath().substring(base.toUri().getPath().length());
      for (List<Step> steps : patterns(rest)) {
        List<FileStatus> found = new ArrayList<>();
        matches.descend(system, system.getFileStatus(base), steps, found);
        matches.entries.addAll(outermost(found));
      }
    }
    return matches;
  }

  /** The steps of each alternative of the glob. A malformed glob has none. */
  private static List<List<Step>> patterns(String glob) {
    List<List<Step>> patterns = new ArrayList<>();
    try {
      for (String alternative : GlobExpander.expand(glob)) {
        List<Step> steps = new ArrayList<>();
        for (String step : alternative.split("/", -1)) {
          if (!step.isEmpty()) {
            steps.add(new Step(new GlobFilter(step), step.equals("**")));
          }
        }
        patterns.add(steps);
      }
    } catch (IOException malformed) {
      return List.of();
    }
    return patterns;
  }

  private void descend(
      FileSystem system, FileStatus entry, List<Step> steps, List<FileStatus> found)
      throws IOException {
    if (steps.isEmpty()) {
      found.add(entry);
    } else if (entry.isDirectory()) {
      Step step = steps.get(0);
      List<Step> rest = steps.subList(1, steps.size());
      // A last ** is no more than *, since a folder that matches is read at every depth.
      boolean deep = step.anyDepth() && !rest.isEmpty();
      for (FileStatus next :
          deep ? folders(system, entry) : children(system, entry, step.filter())) {
        descend(system, next, rest, found);
      }
    }
  }

  private List<FileStatus> children(FileSystem system, FileStatus folder, GlobFilter filter)
      throws IOException {
    List<FileStatus> children = new ArrayList<>();
    for (FileStatus child : system.listStatus(folder.getPath(), filter)) {
      if (filter.hasPattern() && FileNames.isHidden(child.getPath())) {
        hidden.add(child);
      } else {
        children.add(child);
      }
    }
    return children;
  }

  /** A folder and all below it, each once. Links come last, so that a folder keeps its own path. */
  private static List<FileStatus> folders(FileSystem system, FileStatus top) throws IOException {
    List<FileStatus> folders = new ArrayList<>();
    Set<Path> met = new HashSet<>();
    Deque<FileStatus> waiting = new ArrayDeque<>(List.of(top));
    while (!waiting.isEmpty()) {
      FileStatus folder = waiting.removeFirst();
      if (met.add(Locations.resolved(folder.getPath()))) {
        folders.add(folder);
        Stream.of(system.listStatus(folder.getPath()))
            .filter(child -> child.isDirectory() && !FileNames.isHidden(child.getPath()))
            .sorted()
            .forEach(
                child -> {
                  if (Locations.isLink(child.getPath())) {
                    waiting.addLast(child);
                  } else {
                    waiting.addFirst(child);
                  }
                });
      }
    }
    return folders;
  }

  /** Each match once, and none that lies within another. */
  private static List<FileStatus> outermost(List<FileStatus> found) {
    Set<Path> paths = found.stream().map(FileStatus::getPath).collect(Collectors.toSet());
    return found.stream()
        .distinct()
        .filter(entry -> Locations.upFrom(entry.getPath()).skip(1).noneMatch(paths::contains))
        .toList();
  }
}
