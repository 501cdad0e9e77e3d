package stickbreak.spark.internal.ml;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.junit.jupiter.api.Test;
import stickbreak.spark.internal.engine.InputVectors;

/** Generates Python's params ahead of time, because a Spark Connect client has no JVM to ask. */
class PythonParamsTest {
  private static final Path FILE = Path.of("../src/stickbreak/spark/_generated.py");
  private static final String COMMAND = "scripts/test -Dtest=PythonParamsTest -Dregenerate";
  private static final Pattern CHOICES = Pattern.compile("Must be one of (.*)\\.$");

  private static final String HEAD =
      """
      \"""The params of every stage, generated from Java's definitions. Do not edit.

      To regenerate, run: %s
      \"""

      # fmt: off
      from collections.abc import Sequence
      from typing import Literal

      from pyspark import keyword_only
      from pyspark.ml.param import Params

      from stickbreak.spark._params import real, setter, text, texts, whole
      from stickbreak.spark._stages import Configurable
      """;

  /** What the estimator shares with its model, and then what it has alone. */
  private static final String STAGE =
      """


      class %1$sParams(Params):
      %2$s
          def __init__(self) -> None:
              super().__init__()
              self._setDefault(%3$s)


      class %1$sArguments(Configurable, %1$sParams):
          @keyword_only
          def __init__(
              self,
              *,
      %4$s    ) -> None:
              super().__init__("stickbreak.spark.%1$s")%6$s

      %5$s\
      """;

  /** The function that declares a param in Python, and the type of its argument. */
  private record PythonType(String declaration, String annotation) {}

  private static final Map<Class<?>, PythonType> TYPES =
      Map.of(
          Param.class, new PythonType("text", "str"),
          StringArrayParam.class, new PythonType("texts", "Sequence[str]"),
          IntParam.class, new PythonType("whole", "int"),
          LongParam.class, new PythonType("whole", "int"),
          DoubleParam.class, new PythonType("real", "float"));

  @Test
  void pythonHasTheParamsThatJavaDefines() throws IOException, ReflectiveOperationException {
    StringBuilder source = new StringBuilder(HEAD.formatted(COMMAND));
    for (ModelKind kind : ModelKind.ALL) {
      source.append(classes(kind));
    }
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(FILE, source);
    }
    assertThat(Files.readString(FILE))
        .as("To mend the file, run: " + COMMAND)
        .isEqualTo(source.toString());
  }

  private static String classes(ModelKind kind) throws ReflectiveOperationException {
    Params stage =
        Class.forName("stickbreak.spark." + kind.estimator())
            .asSubclass(Params.class)
            .getConstructor()
            .newInstance();
    StringBuilder shared = new StringBuilder();
    List<String> defaults = new ArrayList<>();
    List<String> ownDefaults = new ArrayList<>();
    StringBuilder arguments = new StringBuilder();
    StringBuilder setters = new StringBuilder();
    for (Param<?> declared : StageParams.declared(stage)) {
      Param<Object> param = stage.getParam(declared.name());
      String name = param.name();
      String suffix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
      String doc = param.doc();
      PythonType type = Objects.requireNonNull(TYPES.get(param.getClass()));
      // A model's method has this name, so only the estimator can have the param.
      boolean clashes = name.equals("transform");
      (clashes ? setters : shared)
          .append(
              "    %1$s, get%2$s = %3$s(\"%1$s\", %4$s)\n"
                  .formatted(name, suffix, type.declaration, literal(doc)));

      Matcher choices = CHOICES.matcher(doc);
      String annotation =
          choices.find() ? "Literal" + literal(choices.group(1).split(", ", -1)) : type.annotation;
      if (stage.hasDefault(param)) {
        String value = literal(stage.getOrDefault(param));
        (clashes ? ownDefaults : defaults).add(name + "=" + value);
        // An argument's default must not be mutable.
        arguments.append(
            "        %s: %s = %s,\n".formatted(name, annotation, value.replace("[]", "()")));
      } else {
        arguments.append("        %s: %s | None = None,\n".formatted(name, annotation));
      }

      // Only these change anything in a fitted model.
      if (name.equals(InputVectors.PARAM)
          || List.of("inputCols", "groupCol", "outliers").contains(name)
          || kind.outputs().stream().anyMatch(output -> output.param().equals(name))) {
        shared.append("    set%s = setter(%s)\n".formatted(suffix, name));
      } else if (clashes) {
        setters.append("    set%s = setter(%s)\n".formatted(suffix, name));
      } else {
        setters.append(
            "    set%s = setter(%sParams.%s)\n".formatted(suffix, kind.estimator(), name));
      }
    }
    return STAGE.formatted(
        kind.estimator(),
        shared,
        String.join(", ", defaults),
        arguments,
        setters,
        ownDefaults.stream()
            .map("\n        self._setDefault(%s)"::formatted)
            .collect(Collectors.joining()));
  }

  /** JSON writes texts, numbers and lists as Python does. */
  private static String literal(Object value) {
    return new ObjectMapper().valueToTree(value).toString().replace("\",\"", "\", \"");
  }
}
