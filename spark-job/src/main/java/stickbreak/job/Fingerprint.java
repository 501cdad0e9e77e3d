package stickbreak.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import stickbreak.core.internal.model.ModelFile;
import stickbreak.core.internal.settings.Setting;
import stickbreak.core.internal.settings.Settings;
import stickbreak.job.input.Locations;

/**
 * A hash of a job's options and of its files' names, sizes and times, by which --resume knows a
 * finished job.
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

  private Fingerprint() {}

  static String of(Options options, FoundInput input, Configuration hadoop) throws IOException {
    List<String> parts = new ArrayList<>(List.of(options.command().name()));
    for (Flag flag : options.command().flags()) {
      if (!IGNORED.contains(flag.name()) && options.find(flag) != null) {
        parts.add(flag.flag() + "=" + String.join("\n", options.list(flag)));
      }
    }
    for (Setting<?> setting : options.command().settings()) {
      parts.remove(setting.flag() + "=" + setting.fallback());
    }
    List<FileStatus> files = new ArrayList<>(input.files());
    if (files.isEmpty()) {
      // Nothing shows whether a table with no files has changed.
      parts.add(UUID.randomUUID().toString());
    }
    Path output = Locations.qualify(options.require(Flag.OUTPUT), Flag.OUTPUT.flag(), hadoop);
    for (Flag flag : List.of(Flag.MODEL, Flag.PREVIOUS)) {
      if (options.find(flag) != null) {
        Path model =
            new Path(Locations.qualify(options.require(flag), flag.flag(), hadoop), ModelFile.NAME);
        parts.add(model.toString());
        if (!Locations.contains(output, model) && model.getFileSystem(hadoop).exists(model)) {
          files.add(model.getFileSystem(hadoop).getFileStatus(model));
        }
      }
    }
    files.forEach(
        file -> parts.add(file.getPath() + " " + file.getLen() + " " + file.getModificationTime()));
    return DigestUtils.sha256Hex(parts.stream().sorted().collect(Collectors.joining("\0")));
  }
}
