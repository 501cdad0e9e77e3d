package stickbreak.core.internal.latent.features.gaussian;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.latent.api.MembershipModel;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.math.Logs;
import stickbreak.core.internal.runtime.math.Vectors;
import stickbreak.core.internal.runtime.math.Weights;

/** Fitted features, and the probability that a row holds each. */
final class LinearGaussianModel implements MembershipModel {
  private static final long serialVersionUID = 1L;
  private static final String FAMILY = "gaussian";

  /** The masks of this many of a row's least certain features are summed over. */
  private static final int SUMMED = 8;

  /** The model as its file has it. The features are in standardised units. */
  record Stored(String family, StandardisedColumns units, FeatureSet features) {}

  private final StandardisedColumns units;
  private final FeatureGram featureGram;

  LinearGaussianModel(StandardisedColumns units, FeatureSet features) {
    this.units = units;
    featureGram = FeatureGram.of(features);
  }

  static LinearGaussianModel of(Stored stored) {
    StandardisedColumns units = stored.units();
    FeatureSet features = stored.features();
    int columns = units.used().length;
    boolean sound =
        FAMILY.equals(stored.family())
            && features.size() <= FeatureSet.MOST
            && features.shares().length == features.size()
            && Arrays.stream(units.used()).allMatch(column -> column >= 0 && column < units.width())
            && Stream.concat(
                    Stream.of(units.centres(), units.scales(), features.offset(), features.noise()),
                    Arrays.stream(features.effects()))
                .allMatch(
                    values ->
                        values.length == columns
                            && Arrays.stream(values).allMatch(Double::isFinite))
            && Stream.of(units.scales(), features.noise())
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> value > 0)
            && Arrays.stream(features.shares()).allMatch(share -> share >= 0 && share <= 1);
    if (!sound) {
      throw new IllegalArgumentException("the features do not agree with their columns");
    }
    return new LinearGaussianModel(units, features);
  }

  @Override
  public int parts() {
    return featureGram.features().size();
  }

  @Override
  public boolean canScore(InputRow row) {
    return StandardisedColumns.isUsable(row);
  }

  @Override
  public double @Nullable [] memberships(InputRow row) {
    if (!StandardisedColumns.isUsable(row)) {
      return null;
    }
    RowOdds odds = new RowOdds(featureGram);
    odds.load(units.standardise(row.toDense()));
    odds.ascend();
    double[] doubts = new double[parts()];
    double[] probabilities = new double[parts()];
    for (int k = 0; k < doubts.length; k++) {
      doubts[k] = odds.gain(k);
      for (int j = 0; j < doubts.length; j++) {
        doubts[k] = j == k ? doubts[k] : Math.max(doubts[k], odds.gain(k, j));
      }
      probabilities[k] = RowOdds.logistic(odds.odds(k));
    }
    int[] doubtful = new int[SUMMED];
    int count = 0;
    for (; count < SUMMED && count < doubts.length; count++) {
      int most = Weights.largest(doubts);
      if (doubts[most] < -RowOdds.CERTAIN) {
        break;
      }
      doubtful[count] = most;
      doubts[most] = Double.NEGATIVE_INFINITY;
    }
    sumOver(Arrays.copyOf(doubtful, count), odds, probabilities);
    return probabilities;
  }

  /** Visits every mask of these features in Gray's order, with the others held as they are. */
  private static void sumOver(int[] features, RowOdds odds, double[] probabilities) {
    double[] weights = new double[1 << features.length];
    int start = 0;
    for (int at = 0; at < features.length; at++) {
      start |= (int) odds.held(features[at]) << at;
    }
    double logWeight = 0;
    double highest = 0;
    for (int step = 1; step < weights.length; step++) {
      int feature = features[Integer.numberOfTrailingZeros(step)];
      logWeight += odds.gain(feature);
      odds.flip(feature);
      weights[start ^ step ^ (step >> 1)] = logWeight;
      highest = Math.max(highest, logWeight);
    }
    for (int mask = 0; mask < weights.length; mask++) {
      weights[mask] =
          weights[mask] < highest - 2 * RowOdds.CERTAIN ? 0 : Logs.exp(weights[mask] - highest);
    }
    double total = Vectors.sum(weights);
    for (int at = 0; at < features.length; at++) {
      double sum = 0;
      for (int mask = 0; mask < weights.length; mask++) {
        sum += (mask >> at & 1) * weights[mask];
      }
      probabilities[features[at]] = sum / total;
    }
  }

  @Override
  public double share(int part) {
    return featureGram.features().shares()[part];
  }

  @Override
  public double[] profile(int part) {
    return units.restore(featureGram.features().effects()[part]);
  }

  @Override
  public Stored stored() {
    return new Stored(FAMILY, units, featureGram.features());
  }
}
