package stickbreak.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.internal.fit.FitSummary;
import stickbreak.spark.internal.Features;
import stickbreak.spark.internal.SettingParams;

/** What a fit found in its own data. Only the DataFrames read that data again. */
public final class DirichletProcessMixtureSummary {
  private final Dataset<Row> predictions;
  private final String featuresCol;
  private final String predictionCol;
  private final String probabilityCol;
  private final FitSummary fit;

  DirichletProcessMixtureSummary(
      Dataset<Row> predictions, DirichletProcessMixtureParams params, FitSummary fit) {
    this.predictions = predictions;
    this.featuresCol = params.getFeaturesCol();
    this.predictionCol = params.getPredictionCol();
    this.probabilityCol = params.getProbabilityCol();
    this.fit = fit;
  }

  /** The fit's data with the model's output columns. */
  public Dataset<Row> predictions() {
    return predictions;
  }

  /** The prediction column of {@link #predictions()}. */
  public Dataset<Row> cluster() {
    return predictions.select(Features.column(predictionCol));
  }

  /** The probability column of {@link #predictions()}. */
  public Dataset<Row> probability() {
    return predictions.select(Features.column(probabilityCol));
  }

  public String featuresCol() {
    return featuresCol;
  }

  public String predictionCol() {
    return predictionCol;
  }

  public String probabilityCol() {
    return probabilityCol;
  }

  /** The number of clusters. */
  public int k() {
    return fit.clusters();
  }

  /** The number of rounds kept. */
  public int numIter() {
    return fit.rounds();
  }

  /** How many rows are predicted to be in each cluster. */
  public long[] clusterSizes() {
    long[] sizes = new long[k()];
    fit.profiles().forEach(profile -> sizes[profile.cluster()] = profile.size());
    return sizes;
  }

  /** The sum of the rows' natural log densities, in the input's units. */
  public double logLikelihood() {
    return fit.logLikelihood();
  }

  /** Reasons to doubt the result, one line each. They are logged too. */
  public List<String> warnings() {
    return fit.warnings().stream().map(SettingParams::reworded).toList();
  }
}
