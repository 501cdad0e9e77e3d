package stickbreak.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import stickbreak.job.Jobs;
import stickbreak.job.commands.Commands;

class ReferenceTest {
  private static final String HEAD = "| Flag | Command | Meaning |\n|---|---|---|\n";

  @Test
  void referenceListsExactlyTheDefinedFlags() throws IOException {
    Path page = Jobs.ROOT.resolve("docs/reference/flags.md");
    String text = Files.readString(page);
    int start = text.indexOf(HEAD) + HEAD.length();
    int end = text.indexOf("\n\n", start - 1) + 1;
    List<String> names =
        Commands.ALL.stream().flatMap(command -> command.flags().stream()).map(Flag::name).toList();
    String defined =
        Commands.ALL.stream()
            .flatMap(command -> command.flags().stream())
            .distinct()
            .sorted(
                Comparator.comparing(Flag::group).thenComparing(flag -> names.indexOf(flag.name())))
            .map(ReferenceTest::row)
            .collect(Collectors.joining());
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(page, text.substring(0, start) + defined + text.substring(end));
    }
    assertThat(Files.readString(page))
        .as("To mend the page, run: scripts/test -Dtest=ReferenceTest -Dregenerate")
        .contains(HEAD + defined + "\n");
  }

  private static String row(Flag flag) {
    List<String> commands =
        Commands.ALL.stream()
            .filter(each -> each.flags().contains(flag))
            .map(Command::name)
            .toList();
    return "| `%s` | %s | %s |\n"
        .formatted(
            flag.usage(),
            commands.size() == Commands.ALL.size() ? "all" : String.join(", ", commands),
            flag.help().replace("|", "\\|"));
  }
}
