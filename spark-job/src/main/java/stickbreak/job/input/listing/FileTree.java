package stickbreak.job.input.listing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A walk down from what a path matched, which meets each file once, at any depth. */
final class FileTree {
  private static final Comparator<FileStatus> BY_PATH =
      Comparator.comparing(file -> file.getPath().toString());

  private final FileSystem system;
  private final List<FileStatus> files = new ArrayList<>();
  private final Map<Path, LakeTable> tables = new TreeMap<>();
  private final Map<Path, Optional<LakeTable.Kind>> kindsAbove = new HashMap<>();
  private final Set<Path> met = new HashSet<>();
  private final List<FileStatus> links = new ArrayList<>();
  private final Map<Omission, List<Path>> omitted = new TreeMap<>();

  private enum Omission {
    EMPTY("Passed over as empty: %s. If rows belong there, write the file again."),
    HIDDEN("Passed over as hidden: %s. If rows belong there, take the _ or . off the name."),
    NOTE("Passed over as notes, not data: %s."),
    UNFINISHED("Passed over as still being written: %s."),
    UNCOMMITTED("Passed over as not committed by the Spark stream that writes there: %s."),
    REPEATED("Passed over as a second way to the same rows: %s.");

    final String warning;

    Omission(String warning) {
      this.warning = warning;
    }
  }

  FileTree(FileSystem system, PathMatches matches) throws IOException {
    this.system = system;
    matches.hidden().forEach(this::passHidden);
    for (FileStatus root : matches.entries()) {
      if (matches.literal() && root.isFile()) {
        add(root);
      } else if (!addAsPartOfTable(root.getPath())) {
        meet(root, file -> true);
      }
    }
    // Links come last, so that a file keeps its own path and the columns that it gives.
    for (int at = 0; at < links.size(); at++) {
      enter(links.get(at), Locations.resolved(links.get(at).getPath()), file -> true);
    }
    files.sort(BY_PATH);
  }

  List<FileStatus> files() {
    return List.copyOf(files);
  }

  List<LakeTable> tables() {
    return List.copyOf(tables.values());
  }

  /** The files' folders, and the tables' own. */
  List<Path> folders() {
    return Stream.concat(
            files.stream().map(file -> file.getPath().getParent()), tables.keySet().stream())
        .distinct()
        .toList();
  }

  List<String> warnings() {
    return omitted.entrySet().stream()
        .map(entry -> entry.getKey().warning.formatted(FileNames.shown(entry.getValue())))
        .toList();
  }

  /** A folder within a table, such as one of its partitions, holds files that no longer count. */
  private boolean addAsPartOfTable(Path root) throws IOException {
    for (Path above = root.getParent(); above != null; above = above.getParent()) {
      Optional<LakeTable.Kind> kind = kindsAbove.get(above);
      if (kind == null) {
        kind = LakeTable.Kind.at(system, above);
        kindsAbove.put(above, kind);
      }
      if (kind.isPresent() && kind.get().stores(above, root)) {
        LakeTable.Kind found = kind.get();
        tables
            .computeIfAbsent(above, folder -> new LakeTable(found, folder, new ArrayList<>()))
            .parts()
            .add(root);
        return true;
      }
    }
    return false;
  }

  private void meet(FileStatus entry, Predicate<Path> committed) throws IOException {
    if (Locations.isLink(entry.getPath())) {
      links.add(entry);
    } else {
      enter(entry, Locations.resolved(entry.getPath()), committed);
    }
  }

  private void enter(FileStatus entry, Path real, Predicate<Path> committed) throws IOException {
    Path path = entry.getPath();
    if (!met.add(real)) {
      omit(Omission.REPEATED, path);
    } else if (entry.isDirectory()) {
      walk(path, committed);
    } else if (FileNames.isUnfinished(path)) {
      omit(Omission.UNFINISHED, path);
    } else if (FileNames.isNote(path)) {
      omit(Omission.NOTE, path);
    } else if (!committed.test(path)) {
      omit(Omission.UNCOMMITTED, path);
    } else {
      add(entry);
    }
  }

  private void walk(Path folder, Predicate<Path> committedAbove) throws IOException {
    List<FileStatus> children = Stream.of(system.listStatus(folder)).sorted(BY_PATH).toList();
    Optional<LakeTable.Kind> kind = LakeTable.Kind.among(system, children);
    if (kind.isPresent()) {
      tables.put(folder, new LakeTable(kind.get(), folder, new ArrayList<>(List.of(folder))));
      return;
    }
    Predicate<Path> committed = SinkLog.among(system, children).orElse(committedAbove);
    for (FileStatus child : children) {
      if (FileNames.isHidden(child.getPath())) {
        passHidden(child);
      } else {
        meet(child, committed);
      }
    }
  }

  private void passHidden(FileStatus entry) {
    if (entry.isFile() && FileNames.mayHoldRows(entry.getPath())) {
      omit(Omission.HIDDEN, entry.getPath());
    }
  }

  private void add(FileStatus file) {
    if (file.getLen() > 0) {
      files.add(file);
    } else {
      omit(Omission.EMPTY, file.getPath());
    }
  }

  private void omit(Omission why, Path path) {
    omitted.computeIfAbsent(why, key -> new ArrayList<>()).add(path);
  }
}
