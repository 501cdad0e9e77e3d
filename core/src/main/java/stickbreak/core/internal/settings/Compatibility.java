package stickbreak.core.internal.settings;

import java.util.List;
import stickbreak.core.BadInputException;

/** The rules between settings. */
final class Compatibility {
  private Compatibility() {}

  static void check(Settings settings) {
    boolean location = settings.get(Settings.FAMILY).equals("location");
    if (location && settings.find(Settings.NOISE_VARIANCE).isEmpty()) {
      throw new BadInputException(
          "--family location needs a known variance: give --noise-variance.");
    }
    for (Setting<Double> setting :
        List.of(Settings.NOISE_VARIANCE, Settings.PRIOR_MEAN, Settings.PRIOR_VARIANCE)) {
      if (!location && settings.find(setting).isPresent()) {
        throw new BadInputException(
            setting.flag() + " belongs to the location family: add --family location, or drop it.");
      }
    }
  }
}
