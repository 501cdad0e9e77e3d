package stickbreak.spark.internal.ml;

import java.io.Serializable;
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

  /** By the flags that they stand for. */
  private static final Map<String, InputParam> OTHER_PARAMS =
      Map.of(
          "by",
          InputParam.GROUP,
          "weight",
          InputParam.WEIGHT,
          "known",
          InputParam.KNOWN,
          "categorical",
          InputParam.CATEGORICAL,
          "counts",
          InputParam.COUNTS,
          "previous",
          InputParam.PREVIOUS,
          "add-columns",
          InputParam.ADDED,
          "vocabulary",
          InputParam.VOCABULARY);

  private SettingParams() {}

  /** The param's name: {@code burnIn} for {@code burn-in}. */
  public static String name(Setting<?> setting) {
    return camelCase(setting.name());
  }

  private static String camelCase(String name) {
    return DASHED_LETTER.matcher(name).replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }

  /** A param that checks its values as the setting does. */
  static Param<?> param(Params stage, Setting<?> setting) {
    String uid = stage.uid();
    String name = name(setting);
    String doc = setting.help() + " Must be " + setting.requirement() + ".";
    Check check = new Check(stage.getClass(), setting.name());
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
  public static Settings settings(Params stage) {
    Settings settings = Settings.defaults();
    for (Setting<?> setting : ModelKind.of(stage.getClass()).settings()) {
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
        name -> {
          if (ModelKind.ALL.stream().anyMatch(kind -> named(kind, name).isPresent())) {
            return camelCase(name);
          }
          return OTHER_PARAMS.containsKey(name) ? OTHER_PARAMS.get(name).name() : "--" + name;
        });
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

  private static Optional<Setting<?>> named(ModelKind kind, String name) {
    return kind.settings().stream().filter(setting -> setting.name().equals(name)).findFirst();
  }

  /** Throws where it could return false, because Spark's own message names no remedy. */
  private static final class Check extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Class<?> stage;
    private final String name;

    Check(Class<?> stage, String name) {
      this.stage = stage;
      this.name = name;
    }

    @Override
    public Object apply(Object value) {
      try {
        named(ModelKind.of(stage), name).orElseThrow().checked(value);
        return true;
      } catch (BadInputException e) {
        throw reworded(e);
      }
    }
  }
}
