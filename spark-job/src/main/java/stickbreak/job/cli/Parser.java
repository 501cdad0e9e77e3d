package stickbreak.job.cli;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import stickbreak.core.BadInputException;
import stickbreak.job.text.MessageText;

/** Turns the command line into {@link Options}, and prints help. */
public final class Parser {
  private static final String HELP = "--help";
  private static final String HELP_ALL = "--help-all";

  private Parser() {}

  /** The options of a run, or nothing if the user asked for help or the version and got it. */
  public static Optional<Options> parse(List<Command> commands, String[] args, PrintWriter out) {
    ParseResult parsed = read(commands, args);
    ParseResult sub = parsed.subcommand();
    if (parsed.isVersionHelpRequested()) {
      parsed.commandSpec().commandLine().printVersionHelp(out);
      return Optional.empty();
    }
    if (sub == null) {
      if (!parsed.isUsageHelpRequested()) {
        throw new BadInputException(
            "Name a command: %s. See stickbreak --help."
                .formatted(commands.stream().map(Command::name).collect(Collectors.joining(", "))));
      }
      out.print(Help.overview(commands));
      return Optional.empty();
    }
    String name = sub.commandSpec().name();
    Command command =
        commands.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    boolean all = sub.hasMatchedOption(HELP_ALL);
    if (all || parsed.isUsageHelpRequested() || sub.isUsageHelpRequested()) {
      out.print(all ? Help.full(command) : Help.brief(command));
      return Optional.empty();
    }
    Map<String, List<String>> values = new HashMap<>();
    OptionSpec config = sub.matchedOption(Flag.CONFIG.flag());
    if (config != null) {
      values.putAll(ConfigFile.read(config.getValue(), command, commands));
    }
    for (Flag flag : command.flags()) {
      OptionSpec option = sub.matchedOption(flag.flag());
      if (option != null) {
        Object value = option.getValue();
        values.put(flag.name(), flag.isList() ? option.stringValues() : List.of(value.toString()));
      }
    }
    return Optional.of(new Options(command, values));
  }

  private static ParseResult read(List<Command> commands, String[] args) {
    CommandSpec root = CommandSpec.create().name("stickbreak").mixinStandardHelpOptions(true);
    String version = Parser.class.getPackage().getImplementationVersion();
    root.version("stickbreak " + Objects.requireNonNullElse(version, "(not packaged)"));

    commands.forEach(command -> root.addSubcommand(command.name(), spec(command)));
    try {
      return new CommandLine(root).setExpandAtFiles(false).parseArgs(args);
    } catch (ParameterException e) {
      String advice = "See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
      if (e instanceof UnmatchedArgumentException unmatched
          && !unmatched.getSuggestions().isEmpty()) {
        advice = "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "? " + advice;
      }
      throw new BadInputException(MessageText.firstLine(e) + ". " + advice);
    }
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = CommandSpec.create().name(command.name());

    for (Flag flag : command.flags()) {
      OptionSpec.Builder option = OptionSpec.builder(flag.flag());
      if (flag.isSwitch()) {
        option.type(boolean.class);
      } else {
        option.type(flag.isList() ? String[].class : String.class).paramLabel(flag.label());
      }
      spec.addOption(option.build());
    }
    spec.addOption(OptionSpec.builder("-h", HELP).usageHelp(true).build());

    spec.addOption(OptionSpec.builder(HELP_ALL).build());
    return spec;
  }
}
