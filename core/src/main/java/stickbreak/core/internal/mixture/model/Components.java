package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Statistics;

/**
 * The mixture behind a model, in standard units.
 *
 * @param statistics of each component, averaged over the draws
 */
public record Components(Family family, List<Statistics> statistics, List<StoredDraw> draws)
    implements Serializable {
  public int size() {
    return statistics.size();
  }
}
