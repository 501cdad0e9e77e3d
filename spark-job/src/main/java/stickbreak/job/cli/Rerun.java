package stickbreak.job.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import stickbreak.job.output.files.Credentials;

/** The command for a POSIX shell that repeats a run, into a new folder. */
public final class Rerun {
  /** A configuration file's options are spelled out. The others only say where a result goes. */
  private static final Set<String> LEFT_OUT =
      Set.of("config", "output", "output-table", "overwrite", "resume", "verbose");

  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w@%+:,./-][\\w@%+=:,./-]*");

  private Rerun() {}

  public static String command(Options options) {
    List<String> parts = new ArrayList<>(List.of("stickbreak " + options.command().name()));
    for (Flag flag : options.command().flags()) {
      if (LEFT_OUT.contains(flag.name())) {
        continue;
      }
      if (!flag.isSwitch()) {
        options.list(flag).forEach(value -> parts.add(option(flag, value)));
      } else if (options.isOn(flag)) {
        parts.add(flag.flag());
      }
    }
    parts.add(option(Flag.OUTPUT, "out-again"));
    return String.join(" \\\n  ", parts);
  }

  private static String option(Flag flag, String value) {
    return flag.flag() + (value.startsWith("-") ? "=" : " ") + quote(Credentials.hide(value));
  }

  private static String quote(String word) {
    return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
