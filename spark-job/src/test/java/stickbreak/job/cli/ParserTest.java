package stickbreak.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.inference.mcmc.collapsed.Moves;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.mixture.sampler.PriorKind;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.Jobs;
import stickbreak.job.commands.Commands;

class ParserTest {
  @TempDir Path folder;

  private static Options fit(String... more) {
    Stream<String> words = Stream.of("fit", "--input", "in", "--output", "out");
    String[] args = Stream.concat(words, Stream.of(more)).toArray(String[]::new);
    return Parser.parse(Commands.ALL, args, new PrintWriter(new StringWriter())).orElseThrow();
  }

  private static String help(String... args) {
    StringWriter out = new StringWriter();
    assertThat(Parser.parse(Commands.ALL, args, new PrintWriter(out))).isEmpty();
    return out.toString();
  }

  private String config(String text) throws IOException {
    return Files.writeString(folder.resolve("job.json"), text).toString();
  }

  @Test
  void fullHelpHasEverySettingAndShortHelpOnlyTheCommonOnes() {
    String all = help("fit", "--help-all");
    String common = help("fit", "--help");
    for (Setting<?> setting : FitSettings.ALL) {
      assertThat(all).contains("\n  " + setting.flag() + " ");
      assertThat(common.contains("\n  " + setting.flag() + " ")).isNotEqualTo(setting.expert());
    }
  }

  static Stream<Command> commands() {
    return Commands.ALL.stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void shortHelpFitsAScreenAndFullHelpHasEveryFlag(Command command) {
    String all = help(command.name(), "--help-all");
    for (String page : List.of(help("--help"), help(command.name(), "-h"))) {
      assertThat(page.lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 80);
    }
    assertThat(all.lines()).allMatch(line -> line.length() <= 80);
    assertThat(command.flags())
        .containsAll(command.commonFlags())
        .allMatch(flag -> all.contains("\n  " + flag.usage() + " "));
    assertThat(command.flags())
        .extracting(Flag::name)
        .containsAll(command.wording().keySet().stream().map(Flag::name).toList());
    String[] example = (command.name() + " " + command.example()).split(" ", -1);
    assertThat(Parser.parse(Commands.ALL, example, new PrintWriter(new StringWriter())))
        .isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"topics", "features", "stream"})
  void otherCommandsNeitherOfferNorTakeTheMixturesSamplers(String name) {
    assertThat(help(name, "--help-all")).doesNotContain("collapsed", "geometric", "--moves");
    for (String flag :
        List.of(
            "--sampler=collapsed",
            "--prior=geometric",
            "--moves=gibbs",
            "--split-merge-rate=0.5")) {
      String[] args = {name, "--input=in", "--output=out", flag};
      assertThatThrownBy(
              () -> Parser.parse(Commands.ALL, args, new PrintWriter(new StringWriter())))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(flag.substring(0, flag.indexOf('=')))
          .hasMessageNotContaining("\n");
    }
  }

  @Test
  void flagsBecomeTypedSettings() {
    Settings settings = fit("--seed", "-5", "--rounds=1e3", "--alpha", "0.5").settings();
    assertThat(settings.get(Settings.SEED)).isEqualTo(-5L);
    assertThat(settings.get(Settings.ROUNDS)).isEqualTo(1000);
    assertThat(settings.get(PriorKind.ALPHA)).isEqualTo(0.5);
  }

  @Test
  void flagBeatsTheConfigFile() throws IOException {
    String file =
        config("{\"seed\": 7, \"rounds\": 9, \"overwrite\": true, \"columns\": [\"a\", \"b\"]}");
    Options options = fit("--config", file, "--seed", "8", "--overwrite=false");
    assertThat(options.settings().get(Settings.SEED)).isEqualTo(8L);
    assertThat(options.settings().get(Settings.ROUNDS)).isEqualTo(9);
    assertThat(options.list(Flag.COLUMNS)).containsExactly("a", "b");
    assertThat(options.isOn(Flag.OVERWRITE)).isFalse();
  }

  @Test
  void movesMayBeAListOrJoinedByCommas() throws IOException {
    for (String moves : List.of("[\"gibbs\", \"exchange\"]", "\"gibbs,exchange\"")) {
      String file = config("{\"sampler\": \"collapsed\", \"moves\": " + moves + "}");
      assertThat(Moves.from(fit("--config", file).settings(), "").names())
          .containsExactly("gibbs", "exchange");
    }
  }

  @Test
  void shippedConfigFileServesBothCommands() {
    String file = Jobs.ROOT.resolve("conf/job.json").toString();
    assertThat(fit("--config", file).settings().get(Settings.SEED)).isEqualTo(7L);
    String[] args = {"predict", "--model", "m", "--config", file};
    Options predict =
        Parser.parse(Commands.ALL, args, new PrintWriter(new StringWriter())).orElseThrow();
    assertThat(Jobs.ROOT.resolve(predict.require(Flag.INPUT))).exists();
  }

  static Stream<Arguments> badFlags() {
    return Stream.of(
        arguments("--colums a", "Did you mean --columns"),
        arguments("--rounds 1.5", "--rounds must be a whole number"),
        arguments("--alpha NaN", "--alpha must be a number above 0"),
        arguments("--engine gpu", "--engine must be one of"),
        arguments("--output-format xml", "csv or parquet"),
        arguments("--seed 1 --seed 2", "only once"),
        arguments("--family location", "--noise-variance"),
        arguments("--config absent.json", "cannot be read"));
  }

  @ParameterizedTest
  @MethodSource("badFlags")
  void badFlagIsRefusedWithItsCause(String flags, String words) {
    assertThatThrownBy(() -> fit(flags.split(" ")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  static Stream<Arguments> badConfigs() {
    return Stream.of(
        arguments("{\"sed\": 1}", "unknown key 'sed'"),
        arguments("{\"seed\": 1,\n\"seed\": 2}", "line 2"),
        arguments("{\"overwrite\": \"no\"}", "true or false"),
        arguments("{\"seed\": [1]}", "a number or a string"),
        arguments("seed = 1", "is not valid"),
        arguments("", "holds no options"));
  }

  @ParameterizedTest
  @MethodSource("badConfigs")
  void badConfigFileIsRefusedWithItsCause(String text, String words) throws IOException {
    String file = config(text);
    assertThatThrownBy(() -> fit("--config", file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
