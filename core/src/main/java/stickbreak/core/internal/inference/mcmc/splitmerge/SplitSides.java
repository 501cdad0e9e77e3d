package stickbreak.core.internal.inference.mcmc.splitmerge;

import java.io.Serializable;
import java.util.Arrays;
import stickbreak.core.internal.bayes.family.Density;
import stickbreak.core.internal.bayes.family.Family;
import stickbreak.core.internal.bayes.family.Posterior;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.math.Buckets;
import stickbreak.core.internal.runtime.math.Keys;
import stickbreak.core.internal.runtime.math.Logs;

/** Two components that rows are allocated to, each row by itself: by size × predictive. */
public record SplitSides(Density first, Density second, double logSizeRatio)
    implements Serializable {
  static SplitSides of(Posterior first, Posterior second) {
    return new SplitSides(
        first.predictive(),
        second.predictive(),
        Logs.log(second.statistics().rows() / first.statistics().rows()));
  }

  /** Draws each row's side, 0 or 1, and returns the log proposal probability of those. */
  public double draw(Rows rows, int[] sides, long key) {
    double[] odds = logOdds(rows);
    double logProposal = 0;
    for (int row = 0; row < sides.length; row++) {
      double rarer = Logs.exp(-Math.abs(odds[row]));
      boolean likelier = Keys.uniform(key, rows.id(row)) * (1 + rarer) >= rarer;
      sides[row] = likelier == (odds[row] > 0) ? 1 : 0;
      logProposal -= Logs.log1p(rarer) + (likelier ? 0 : Math.abs(odds[row]));
    }
    return logProposal;
  }

  /** The log proposal probability of drawing these sides. */
  public double logProposal(Rows rows, int[] sides) {
    double[] odds = logOdds(rows);
    double logProposal = 0;
    for (int row = 0; row < sides.length; row++) {
      boolean likelier = (sides[row] == 1) == (odds[row] > 0);
      logProposal -=
          Logs.log1p(Logs.exp(-Math.abs(odds[row]))) + (likelier ? 0 : Math.abs(odds[row]));
    }
    return logProposal;
  }

  private double[] logOdds(Rows rows) {
    float[] one = first.logDensities(rows);
    float[] other = second.logDensities(rows);
    double[] odds = new double[rows.size()];
    Arrays.setAll(odds, row -> logSizeRatio + other[row] - one[row]);
    return odds;
  }

  /** The statistics of the rows on one side. */
  public static Statistics statistics(Family family, Rows rows, int[] sides, int side) {
    return family.of(rows, Buckets.of(sides, 2).of(side), null);
  }
}
