package stickbreak.core.internal.inference.mcmc;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import stickbreak.core.internal.bayes.family.Statistics;

/** What the driver knows of all chains between two rounds. Checkpoints store it field for field. */
public record ChainsSnapshot(int round, List<Chain> chains) {
  /**
   * One chain. Where shards run chains of their own, the driver knows only their concentrations.
   *
   * @param concentrations one, or one for each shard
   */
  public record Chain(
      List<Statistics> components,
      @JsonProperty("lowestMarks") double[] lowestUniforms,
      Relabelling relabelling,
      double[] concentrations) {
    public Chain(double[] concentrations) {
      this(List.of(), new double[0], Relabelling.NONE, concentrations);
    }
  }
}
