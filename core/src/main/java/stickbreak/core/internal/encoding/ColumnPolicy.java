package stickbreak.core.internal.encoding;

import java.util.OptionalDouble;
import stickbreak.core.internal.runtime.data.Limits;
import stickbreak.core.internal.runtime.settings.Choice;
import stickbreak.core.internal.runtime.settings.Settings;

/** What a family needs of the columns that the user has declared neither categorical nor counts. */
public interface ColumnPolicy extends Choice {
  /** What a column's values are taken for. */
  enum Role {
    MEASUREMENT,
    CATEGORY,
    /** A category that is 0 or 1. */
    FLAG,
    COUNT,
    WORD
  }

  Role role();

  default int mostColumns() {
    return Limits.COLUMNS;
  }

  /** Whether declared columns may stand beside its own. */
  default boolean takesDeclaredColumns() {
    return true;
  }

  /** Whether measurements share one density, so that a missing one needs a value. */
  default boolean isJoint() {
    return false;
  }

  /** The one scale of all measurements, if it is known. Rows are then never projected. */
  default OptionalDouble knownScale(Settings settings) {
    return OptionalDouble.empty();
  }
}
