package stickbreak.job.cli;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/** The pages of help, 80 columns wide. All but the full one fit on a screen of 24 lines. */
final class Help {
  private static final int WIDTH = 80;

  private Help() {}

  /** Its example is that of the first command. */
  static String overview(List<Command> commands) {
    return """
    Usage: stickbreak COMMAND [options]
    Bayesian nonparametric clustering on Apache Spark.

    Commands:
    %s
    Example:
      stickbreak fit %s

    stickbreak COMMAND --help shows a command's common options, and --help-all all.
    stickbreak --version shows the version.
    """
        .formatted(table(commands, Command::name, Command::purpose, 12), commands.get(0).example());
  }

  /** The common options, each with the first sentence of its help. */
  static String brief(Command command) {
    return head(command)
        + "\nCommon options:\n"
        + table(
            command.commonFlags(), Flag::usage, flag -> flag.help().replaceFirst("\\. .*", "."), 22)
        + "\nAll options, with their values and defaults: stickbreak %s --help-all\n"
            .formatted(command.name());
  }

  static String full(Command command) {
    StringBuilder page = new StringBuilder(head(command));
    for (Flag.Group group : Flag.Group.values()) {
      List<Flag> flags = command.flags().stream().filter(flag -> flag.group() == group).toList();
      if (!flags.isEmpty()) {
        page.append("\n")
            .append(group.heading)
            .append(":\n")
            .append(table(flags, Flag::usage, Flag::help, 24));
      }
    }
    return page.toString();
  }

  private static String head(Command command) {
    String required = command.required().stream().map(Flag::usage).collect(Collectors.joining(" "));
    return "Usage: stickbreak %s %s [options]\n%s\n\nExample:\n  stickbreak %s %s\n"
        .formatted(command.name(), required, command.purpose(), command.name(), command.example());
  }

  private static <T> String table(
      List<T> rows, Function<T, String> name, Function<T, String> words, int indent) {
    TextTable table =
        TextTable.forColumns(
            CommandLine.Help.defaultColorScheme(Ansi.OFF),
            new Column(indent, 2, Column.Overflow.SPAN),
            new Column(WIDTH - indent, 0, Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    rows.forEach(row -> table.addRowValues(name.apply(row), words.apply(row)));
    return table.toString();
  }
}
