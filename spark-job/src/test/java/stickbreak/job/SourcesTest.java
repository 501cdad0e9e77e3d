package stickbreak.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stickbreak.job.cli.Flag;
import stickbreak.job.commands.Commands;

/** Rules for the main sources of both modules. */
class SourcesTest {
  private static final String PACKAGE_INFO = "package-info.java";
  private static final Pattern LITERAL = Pattern.compile("\"(?:\\\\.|[^\"\\\\\n])*+\"");
  private static final Pattern NAME = Pattern.compile("\\{([a-z-]+)}");

  private static List<Path> sources(String... modules) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : modules) {
      try (Stream<Path> files = Files.walk(Jobs.ROOT.resolve(module + "/src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    assertThat(
            sources("core", "spark-job").stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.equals(PACKAGE_INFO)))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    assertThat(
            sources("core", "spark-job").stream()
                .map(file -> file.resolveSibling(PACKAGE_INFO))
                .distinct())
        .allSatisfy(info -> assertThat(info).content().startsWith("/**"));
  }

  @Test
  void coresMessagesNameOnlyRealSettingsAndFlags() throws IOException {
    Set<String> named = new TreeSet<>();
    for (Path file : sources("core")) {
      LITERAL
          .matcher(Files.readString(file))
          .results()
          .flatMap(literal -> NAME.matcher(literal.group()).results())
          .forEach(name -> named.add(name.group(1)));
    }
    assertThat(named)
        .contains("family")
        .isSubsetOf(
            Commands.ALL.stream()
                .flatMap(command -> command.flags().stream())
                .map(Flag::name)
                .toList());
  }
}
