package stickbreak.job.input.columns;

import java.util.Optional;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;
import stickbreak.job.input.Source;

/** A typed column in memory. It gives its cells as a {@link Source} would. */
public interface HeldColumn {
  String name();

  Source.Kind kind();

  /** Why it is no feature by default; nothing if it holds numbers. */
  Optional<String> whyNotNumeric();

  /** Whether the cells are points in time, whose numbers are seconds since 1970. */
  boolean holdsInstants();

  /** NaN for a cell that is missing, or is text that spells no number. */
  double number(int row);

  /** Trimmed; null for a missing cell. */
  @Nullable String text(int row);

  /** Null for a missing cell. */
  @Nullable Vector vector(int row);
}
