package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Conditions that together pick out a cluster. A missing cell meets no condition.
 *
 * @param precision the share of the rows that meet them which are in the cluster
 * @param recall the share of the cluster's rows that meet them
 */
public record Rule(String text, List<Condition> conditions, double precision, double recall)
    implements Serializable {
  /** A range of numbers or dates, or else some categories or words, of which a row needs one. */
  public record Condition(
      String column,
      ColumnKind kind,
      @Nullable Double above,
      @Nullable Double atMost,
      List<String> anyOf)
      implements Serializable {}

  /** The harmonic mean of precision and recall. */
  public double f1() {
    return precision + recall > 0 ? 2 * precision * recall / (precision + recall) : 0;
  }
}
