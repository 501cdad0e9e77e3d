package stickbreak.job.local;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.encoding.ColumnPolicy;
import stickbreak.core.internal.mixture.family.Families;
import stickbreak.core.internal.mixture.fit.FitSettings;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.job.input.columns.ColumnRequest;

/** The parameters of a {@code Clusterer}. One that is absent has the command's default. */
record LocalParameters(JsonNode given) {
  private static final Pattern FLAG = Pattern.compile("(?<![\\w'-])--([a-z]+(?:-[a-z]+)*)");

  /** scikit-learn has its own name for the first, and takes the second for a method. */
  private static final Map<String, String> RENAMED =
      Map.of("seed", "random_state", "transform", "column_transform");

  static String name(String flag) {
    return RENAMED.getOrDefault(flag, flag.replace('-', '_'));
  }

  /** One of the command's messages, with parameters in the place of flags. */
  static String reworded(String message) {
    return FLAG.matcher(message.replace(" with --where", ""))
        .replaceAll(flag -> "`" + name(flag.group(1)) + "`");
  }

  Settings settings() {
    Settings settings = Settings.defaults();
    for (Setting<?> setting : FitSettings.ALL) {
      JsonNode value = given.get(name(setting.name()));
      if (value != null) {
        settings = settings.with(setting, typed(value, setting.type()));
      }
    }
    return settings;
  }

  /** As text if it does not have the type, for the setting to refuse. */
  private static Object typed(JsonNode value, Class<?> type) {
    if (type == Integer.class && value.isIntegralNumber() && value.canConvertToInt()) {
      return value.intValue();
    }
    if (type == Long.class && value.isIntegralNumber() && value.canConvertToLong()) {
      return value.longValue();
    }
    if (type == Double.class && value.isNumber()) {
      return value.doubleValue();
    }
    return value.isTextual() ? value.textValue() : value.toString();
  }

  ColumnRequest columns() {
    return new ColumnRequest(
            list("columns"),
            list("exclude"),
            list("categorical"),
            list("counts"),
            find("weight"),
            Families.given(settings())
                .filter(family -> family.role() == ColumnPolicy.Role.CATEGORY)
                .isPresent())
        .withKnown(find("known"))
        .reaching(
            given.path("all_columns").asBoolean()
                ? ColumnRequest.Reach.ALL
                : ColumnRequest.Reach.NAMED_DATES);
  }

  @Nullable String find(String name) {
    return given.has(name) ? given.get(name).asText() : null;
  }

  List<String> list(String name) {
    List<String> values = new ArrayList<>();
    given.path(name).forEach(value -> values.add(value.asText()));
    return values;
  }
}
