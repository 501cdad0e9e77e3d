package stickbreak.core.internal.encoding;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.Serializable;
import stickbreak.core.internal.bayes.family.ColumnMoments;

/** One stored step from a row's measurements towards those that a family sees. Immutable. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "transform")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "scaling", value = Scaling.class),
  @JsonSubTypes.Type(name = "projection", value = Projection.class),
  @JsonSubTypes.Type(name = "neighbours", value = NeighbourMap.class)
})
public interface Transform extends Serializable {
  /** How many values it gives. */
  int width();

  /**
   * Fills in the first {@link #width} values, NaN where unknown. Returns what turns their log
   * density into that of the row: the log-Jacobian, and the density of anything left out.
   */
  double apply(double[] row, double[] into);

  /** The moments of its input, given those of its output. */
  ColumnMoments restore(ColumnMoments output);
}
