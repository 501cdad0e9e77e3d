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
import stickbreak.core.internal.runtime.settings.Setting;
import stickbreak.core.internal.runtime.settings.Settings;

/** Spark ML params, made from core's settings. */
public final class SettingParams {
  private static final Pattern DASHED_LETTER = Pattern.compile("-(.)");
  private static final Pattern FLAG = Pattern.compile("--[a-z]+(?:-[a-z]+)*+");
  private static final Map<String, String> COLUMN_FLAGS =
      Map.of(
          "--weight",
          StageParams.WEIGHT,
          "--categorical",
          StageParams.CATEGORICAL,
          "--counts",
          StageParams.COUNTS,
          "--previous",
          StageParams.PREVIOUS,
          "--vocabulary",
          StageParams.VOCABULARY);

  private SettingParams() {}

  /** The param's name: {@code burnIn} for {@code burn-in}. */
  public static String name(Setting<?> setting) {
    return DASHED_LETTER
        .matcher(setting.name())
        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }

  /** A param that checks its values as the setting does. */
  static Param<?> param(String uid, StageKind kind, Setting<?> setting) {
    String name = name(setting);
    String doc = reworded(setting.help()) + " Must be " + setting.requirement() + ".";
    Check check = new Check(kind, setting.flag());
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
  public static String reworded(String message) {
    return FLAG.matcher(message)
        .replaceAll(
            flag ->
                Arrays.stream(StageKind.values())
                    .flatMap(kind -> withFlag(kind, flag.group()).stream())
                    .findFirst()
                    .map(SettingParams::name)
                    .orElse(COLUMN_FLAGS.getOrDefault(flag.group(), flag.group())));
  }

  /** One of core's errors, with params in the place of flags. */
  public static BadInputException reworded(BadInputException error) {
    BadInputException reworded =
        new BadInputException(reworded(String.valueOf(error.getMessage())));
    reworded.setStackTrace(error.getStackTrace());
    return reworded;
  }

  private static Optional<Setting<?>> withFlag(StageKind kind, String flag) {
    return kind.settings().stream().filter(setting -> setting.flag().equals(flag)).findFirst();
  }

  /** Throws where it could return false, because Spark's own message names no remedy. */
  private static final class Check extends AbstractFunction1<Object, Object>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StageKind kind;
    private final String flag;

    Check(StageKind kind, String flag) {
      this.kind = kind;
      this.flag = flag;
    }

    @Override
    public Object apply(Object value) {
      try {
        withFlag(kind, flag).orElseThrow().checked(value);
        return true;
      } catch (BadInputException e) {
        throw reworded(e);
      }
    }
  }
}
