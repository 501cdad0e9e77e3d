package stickbreak.job.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.runtime.json.Envelope;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.cli.Flag;
import stickbreak.job.cli.Options;
import stickbreak.job.input.RowsHash;
import stickbreak.job.input.listing.Locations;
import stickbreak.job.output.files.SummaryFile;

/**
 * A hash of a job's options and input, by which --resume knows a finished job. Where all rows of
 * plain files are read, the files' names, sizes and times stand for them. Under --where, or in a
 * table, files come and go while the rows stay, and the other way round; there the rows are hashed.
 */
final class Fingerprint {
  /** These do not bear on the result, or enter as files. */
  private static final Set<String> IGNORED =
      Stream.of(
              Flag.INPUT,
              Flag.OUTPUT,
              Flag.MODEL,
              Flag.PREVIOUS,
              Flag.RESUME,
              Flag.OVERWRITE,
              Flag.CONFIG,
              Flag.MASTER,
              Flag.VERBOSE,
              Flag.of(Settings.ENGINE))
          .map(Flag::name)
          .collect(Collectors.toUnmodifiableSet());

  private final Options options;
  private final FoundInput input;
  private final Configuration hadoop;
  private final Path output;
  private final List<String> job = new ArrayList<>();
  private @Nullable String value;

  Fingerprint(Options options, FoundInput input, Configuration hadoop) throws IOException {
    this.options = options;
    this.input = input;
    this.hadoop = hadoop;
    job.add(options.command().name());
    for (Flag flag : options.command().flags()) {
      if (!IGNORED.contains(flag.name()) && options.find(flag) != null) {
        job.add(flag.flag() + "=" + String.join("\n", options.list(flag)));
      }
    }
    for (Setting<?> setting : options.command().settings()) {
      job.remove(setting.flag() + "=" + setting.fallback());
    }
    output = Locations.qualify(options.require(Flag.OUTPUT), Flag.OUTPUT.flag(), hadoop);
    for (Flag flag : List.of(Flag.MODEL, Flag.PREVIOUS)) {
      if (options.find(flag) != null) {
        Path model =
            new Path(Locations.qualify(options.require(flag), flag.flag(), hadoop), ModelFile.NAME);
        job.add(model.toString());
        if (!Locations.contains(output, model) && model.getFileSystem(hadoop).exists(model)) {
          job.add(stamp(model.getFileSystem(hadoop).getFileStatus(model)));
        }
      }
    }
  }

  /** It may read the input. */
  String value() throws IOException {
    if (value == null) {
      String stored = options.isOn(Flag.RESUME) ? storedByFiles() : null;
      if (stored != null) {
        value = stored;
      } else if (!options.command().optional().contains(Flag.RESUME)
          || (input.isPlainFiles() && options.find(Flag.WHERE) == null)) {
        value = ofFiles(input.files());
      } else {
        value = hash(Stream.of(RowsHash.of(input.source(List.of()))));
      }
    }
    return value;
  }

  /**
   * The fingerprint in the output folder, if it is this job's by the rule of version 0.1.0, which
   * stamps every visible file of any input. Files that have come since must add no row.
   */
  private @Nullable String storedByFiles() throws IOException {
    Path summary = new Path(output, "summary.json");
    FileSystem system = summary.getFileSystem(hadoop);
    if (!system.exists(summary) || !system.getFileStatus(summary).isFile()) {
      return null;
    }
    JsonNode fields;
    try (InputStream in = system.open(summary)) {
      fields = Envelope.SUMMARY.readText(in);
    }
    List<FileStatus> files = new ArrayList<>();
    for (Path root : input.roots()) {
      collect(root.getFileSystem(hadoop).getFileStatus(root), files);
    }
    long written = system.getFileStatus(summary).getModificationTime();
    List<FileStatus> older =
        files.stream().filter(file -> file.getModificationTime() <= written).toList();
    String stored = fields.path(SummaryFile.FINGERPRINT).asText();
    boolean same =
        stored.equals(ofFiles(files))
            || (stored.equals(ofFiles(older))
                && options.find(Flag.WHERE) != null
                && fields.path("rows").asLong() == input.source(List.of()).countRows(List.of()));
    return same ? stored : null;
  }

  private void collect(FileStatus entry, List<FileStatus> files) throws IOException {
    if (entry.isDirectory()) {
      Path folder = entry.getPath();
      for (FileStatus child : folder.getFileSystem(hadoop).listStatus(folder)) {
        if (!child.getPath().getName().matches("\\..*|_[^=]*")) {
          collect(child, files);
        }
      }
    } else if (entry.getLen() > 0) {
      files.add(entry);
    }
  }

  private String ofFiles(List<FileStatus> files) {
    return hash(files.stream().map(Fingerprint::stamp));
  }

  private String hash(Stream<String> input) {
    return DigestUtils.sha256Hex(
        Stream.concat(job.stream(), input).sorted().collect(Collectors.joining("\0")));
  }

  private static String stamp(FileStatus file) {
    return file.getPath() + " " + file.getLen() + " " + file.getModificationTime();
  }
}
