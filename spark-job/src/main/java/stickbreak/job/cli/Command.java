package stickbreak.job.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.output.console.Progress;

/**
 * A command, with the flags and settings that it takes.
 *
 * @param example the arguments of a typical run
 * @param optional its other flags, less the settings
 * @param common those of them that the short help shows
 * @param wording help in place of a flag's or a setting's own
 */
public record Command(
    String name,
    String purpose,
    String example,
    List<Flag> required,
    List<Flag> optional,
    List<Flag> common,
    List<Setting<?>> settings,
    Map<Flag, String> wording,
    Consumer<Settings> check,
    Job job) {
  /** What a job has for standard output, and the warnings that follow it. */
  public record Printed(String text, List<String> warnings) {}

  /** Does the work. */
  public interface Job {
    Printed run(SparkSession spark, Options options, Progress progress) throws IOException;
  }

  private static final List<Flag> FOR_ALL =
      Stream.concat(
              Flag.FOR_CSV.stream(),
              Stream.of(Flag.KEEP_FORMULAS, Flag.CONFIG, Flag.MASTER, Flag.VERBOSE))
          .toList();

  public List<Flag> flags() {
    return inOwnWords(Stream.of(required, optional, FOR_ALL), settings.stream());
  }

  /** The few that most runs need. */
  List<Flag> commonFlags() {
    return inOwnWords(
        Stream.of(required, common), settings.stream().filter(setting -> !setting.expert()));
  }

  private List<Flag> inOwnWords(Stream<List<Flag>> plain, Stream<Setting<?>> chosen) {
    return Stream.concat(plain.flatMap(List::stream), chosen.map(Flag::of))
        .map(flag -> flag.worded(wording.getOrDefault(flag, flag.help())))
        .toList();
  }
}
