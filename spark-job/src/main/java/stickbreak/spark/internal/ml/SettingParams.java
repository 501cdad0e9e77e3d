package stickbreak.spark.internal.ml;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import scala.Option;
import scala.runtime.AbstractFunction1;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.settings.Message;
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.SettingException;
import stickbreak.core.internal.runtime.settings.Settings;

/** Spark ML params, made from core's settings. */
public final class SettingParams {
  private static final Pattern DASHED_LETTER = Pattern.compile("-(.)");
  private static final Map<String, String> OTHER_PARAMS =
      Map.of(
          "weight",
          StageParams.WEIGHT,
          "categorical",
          StageParams.CATEGORICAL,
          "counts",
          StageParams.COUNTS,
          "previous",
          StageParams.PREVIOUS,
          "vocabulary",
          StageParams.VOCABULARY);

  private SettingParams() {}

  /** The param's name: {@code burnIn} for {@code burn-in}. */
  public static String name(Setting<?> setting) {
    return camelCase(setting.name());
  }

  private static String camelCase(String name) {
    return DASHED_LETTER.matcher(name).replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }

  /** A param that checks its values as the setting does. */
  static Param<?> param(String uid, StageKind kind, Setting<?> setting) {
    String name = name(setting);
    String doc = setting.help() + " Must be " + setting.requirement() + ".";
    Check check = new Check(kind, setting.name());
    if (setting.type() == Integer.class) {
      return new IntParam(uid, name, doc, check);
    }
    if (setting.type() == Long.class) {
      return new LongParam(uid, name, doc, check);
    }
    if (setting.type() == Double.class) {
      return new DoubleParam(uid, name, doc, check);
    }
    return TextParams.create(uid, name, doc, check);
  }

  /** The settings that were set on a stage. */
  public static Settings settings(Params stage, StageKind kind) {
    Settings settings = Settings.defaults();
    for (Setting<?> setting : kind.settings()) {
      Option<Object> value = stage.get(stage.getParam(name(setting)));
      if (value.isDefined()) {
        settings = settings.with(setting, value.get());
      }
    }
    return settings;
  }

  /** One of core's messages, with params in the place of flags. */
  public static String reworded(Message message) {
    return message.spelled(
        name ->
            Arrays.stream(StageKind.values()).anyMatch(kind -> named(kind, name).isPresent())
                ? camelCase(name)
                : OTHER_PARAMS.getOrDefault(name, "--" + name));
  }

  /** One of core's errors, with params in the place of flags. */
  public static BadInputException reworded(BadInputException error) {
    if (!(error instanceof SettingException caused)) {
      return error;
    }
    BadInputException reworded = new BadInputException(reworded(caused.reason()));
    reworded.setStackTrace(error.getStackTrace());
    return reworded;
  }

  private static Optional<Setting<?>> named(StageKind kind, String name) {
    return kind.settings().stream().filter(setting -> setting.name().equals(name)).findFirst();
  }

  /** Throws where it could return false, because Spark's own message names no remedy. */
  private static final class Check extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StageKind kind;
    private final String name;

    Check(StageKind kind, String name) {
      this.kind = kind;
      this.name = name;
    }

    @Override
    public Object apply(Object value) {
      try {
        named(kind, name).orElseThrow().checked(value);
        return true;
      } catch (BadInputException e) {
        throw reworded(e);
      }
    }
  }
}
