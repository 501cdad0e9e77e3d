package stickbreak.core.internal.runtime.settings;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A sentence for the user that names settings, which a command spells as flags and an estimator as
 * params. Only the template is read for names, so users' text among the values stays as it is.
 *
 * @param template for {@link String#format}, with a setting's name in braces: <code>{burn-in}
 *     </code>
 * @param values a setting or a message among them is spelled too
 */
public record Message(String template, List<Object> values) implements Serializable {
  private static final Pattern NAME = Pattern.compile("\\{([a-z-]+)}");

  public static Message of(String template, Object... values) {
    return new Message(
        template,
        Arrays.stream(values)
            .map(value -> value instanceof Setting<?> named ? of("{" + named.name() + "}") : value)
            .toList());
  }

  /** With each setting's name as {@code spelling} gives it. */
  public String spelled(UnaryOperator<String> spelling) {
    return String.format(
        Locale.ROOT,
        NAME.matcher(template).replaceAll(name -> spelling.apply(name.group(1))),
        values.stream()
            .map(value -> value instanceof Message part ? part.spelled(spelling) : value)
            .toArray());
  }

  /** As the command says it. */
  @JsonValue
  @Override
  public String toString() {
    return spelled(name -> "--" + name);
  }
}
