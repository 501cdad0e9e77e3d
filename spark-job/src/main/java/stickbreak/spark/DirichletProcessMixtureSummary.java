package stickbreak.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.mixture.bygroup.GroupedFit;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.mixture.summary.ClusterProfile;
import stickbreak.core.internal.report.bygroup.GroupedReport;
import stickbreak.core.internal.report.mixture.MixtureReport;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.GroupFrames;
import stickbreak.spark.internal.ml.SettingParams;
import stickbreak.spark.internal.ml.SummaryFrames;

/**
 * What a fit found in its own data. Only {@link #predictions()} and its columns read that data
 * again.
 */
public final class DirichletProcessMixtureSummary {
  private final Dataset<?> data;
  private final DirichletProcessMixtureModel model;
  private final @Nullable FitResult fit;
  private final @Nullable GroupedFit grouped;

  /** Made on demand, because it broadcasts the model. */
  private @Nullable Dataset<Row> predictions;

  DirichletProcessMixtureSummary(
      Dataset<?> data, DirichletProcessMixtureModel model, FitResult fit) {
    this.data = data;
    this.model = model;
    this.fit = fit;
    this.grouped = null;
  }

  DirichletProcessMixtureSummary(
      Dataset<?> data, DirichletProcessMixtureModel model, GroupedFit grouped) {
    this.data = data;
    this.model = model;
    this.fit = null;
    this.grouped = grouped;
  }

  private FitResult single() {
    if (fit == null) {
      throw new BadInputException(
          "This fit has a model for each group: read its summary's groups, profiles and centres.");
    }
    return fit;
  }

  private SummaryFrames frames() {
    return new SummaryFrames(data.sparkSession(), single());
  }

  /**
   * After a fit with {@code groupCol}, a row for each group: {@code group}, {@code rows}, {@code
   * clusters}, {@code components}, {@code clear_groups}, {@code stable}, {@code agreement}, {@code
   * log_likelihood}, {@code warnings} and {@code refusal}. The profiles and centres then begin with
   * {@code group}, and the members that describe one fit throw. It is empty after any other fit.
   */
  public Dataset<Row> groups() {
    return GroupFrames.groups(data.sparkSession(), grouped == null ? List.of() : grouped.groups());
  }

  /** The fit's data with the model's output columns. */
  public synchronized Dataset<Row> predictions() {
    if (predictions == null) {
      predictions = model.transform(data);
    }
    return predictions;
  }

  /** The prediction column of {@link #predictions()}. */
  public Dataset<Row> cluster() {
    return predictions().select(InputVectors.column(predictionCol()));
  }

  /** The probability column of {@link #predictions()}. */
  public Dataset<Row> probability() {
    return predictions().select(InputVectors.column(probabilityCol()));
  }

  public String featuresCol() {
    return model.getFeaturesCol();
  }

  public String predictionCol() {
    return model.getPredictionCol();
  }

  public String probabilityCol() {
    return model.getProbabilityCol();
  }

  /** The number of clusters. */
  public int k() {
    return single().summary().clusters();
  }

  /** Whether the rows show groups, beyond what one uneven group would. */
  public boolean clearGroups() {
    return single().summary().verdict().clearGroups();
  }

  /** Whether the {@link #agreement()} is high enough to rely on the clusters. */
  public boolean stable() {
    return single().summary().verdict().stable();
  }

  /** The mean adjusted Rand index between the clusters and those of resampled rows. */
  public double agreement() {
    return single().summary().verdict().agreement();
  }

  /** The number of clusters in the best coarser answer; null if there is none. */
  public @Nullable Integer coarser() {
    return single().summary().verdict().coarser();
  }

  /** The number of clusters in the best finer answer; null if there is none. */
  public @Nullable Integer finer() {
    return single().summary().verdict().finer();
  }

  /** The space that the fit was in: {@code columns} or {@code neighbours}. */
  public String representation() {
    return single().summary().representation();
  }

  /** The number of rounds kept. */
  public int numIter() {
    return single().summary().rounds();
  }

  /** How many rows are predicted to be in each of the model's {@code clusterIds()}. */
  public long[] clusterSizes() {
    Map<Integer, Long> sizes =
        single().summary().profiles().stream()
            .collect(Collectors.toMap(ClusterProfile::cluster, ClusterProfile::size));
    return Arrays.stream(model.clusterIds()).mapToLong(id -> sizes.getOrDefault(id, 0L)).toArray();
  }

  /** The sum of the rows' natural log densities, in the input's units. */
  public double logLikelihood() {
    return grouped == null ? single().summary().logLikelihood() : grouped.logLikelihood();
  }

  /**
   * A row for each cluster: {@code cluster}, {@code size}, {@code share}, {@code stability}, {@code
   * components}, {@code distinctive}, {@code categories}, {@code name}, {@code rule}, {@code
   * precision}, {@code recall} and {@code sampled_rows}. The quartiles are exact where the last
   * equals the size.
   */
  public Dataset<Row> profiles() {
    return grouped == null
        ? frames().profiles()
        : new GroupFrames(data.sparkSession(), grouped).profiles();
  }

  /**
   * A row for each cluster and feature: {@code cluster}, {@code feature}, {@code centre}, {@code
   * spread}, {@code lower_quartile}, {@code median}, {@code upper_quartile}, {@code zero_share} and
   * {@code missing_share}, of its assigned rows in the input's units. Empty for word counts.
   */
  public Dataset<Row> centres() {
    return grouped == null
        ? frames().centres()
        : new GroupFrames(data.sparkSession(), grouped).centres();
  }

  /**
   * A row for each cluster and each of {@code describeCols} that says something: {@code cluster},
   * {@code column}, {@code kind}, {@code rows}, {@code missing_share}, {@code numbers}, {@code
   * dates}, {@code values} and {@code typical_texts}.
   */
  public Dataset<Row> otherColumns() {
    return frames().otherColumns();
  }

  /** How many rows lie beyond {@code outliers}, and so in no cluster. */
  public long outlierRows() {
    return grouped == null ? single().summary().outlierRows() : grouped.outlierRows();
  }

  /**
   * A row for each chain and round: {@code chain}, {@code round}, {@code kept}, {@code
   * log_posterior}, {@code components} and {@code concentration}.
   */
  public Dataset<Row> trace() {
    return SummaryFrames.trace(data.sparkSession(), single().trace());
  }

  /**
   * A row for each traced quantity: {@code quantity}, {@code r_hat} and {@code effective_samples}.
   * Empty if too few rounds were kept to tell, or if the sampler gives no draws.
   */
  public Dataset<Row> diagnostics() {
    return SummaryFrames.diagnostics(data.sparkSession(), single().summary().diagnostics());
  }

  /**
   * What became of the clusters of {@code previousModel}: a row for each {@code change}, from the
   * ids in {@code previous} to those in {@code clusters}. A drift has {@code previous_share},
   * {@code share}, {@code feature} and {@code shift} too. Empty without a previous model.
   */
  public Dataset<Row> changes() {
    return frames().changes();
  }

  /**
   * Whether the {@link #diagnostics()} show the kept rounds to be draws from the posterior. For the
   * variational sampler, whether its bound settled; after a single pass, always true. It judges the
   * components: if their state puts the clusters in doubt, there is a warning.
   */
  public boolean converged() {
    return single().summary().diagnostics().converged();
  }

  /** The fit's report, as one page of HTML that works offline. */
  public String report() {
    return grouped == null
        ? MixtureReport.html(single(), null, warnings())
        : GroupedReport.html(grouped, null, warnings());
  }

  /** Reasons to doubt the result, one line each. They are logged too. */
  public List<String> warnings() {
    return (grouped == null ? single().summary().warnings() : grouped.warnings())
        .stream().map(SettingParams::reworded).toList();
  }
}
