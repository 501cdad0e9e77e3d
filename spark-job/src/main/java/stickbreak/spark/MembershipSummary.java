package stickbreak.spark;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import stickbreak.core.internal.latent.catalog.MembershipResult;
import stickbreak.core.internal.report.latent.MembershipReport;
import stickbreak.spark.internal.ml.SettingParams;
import stickbreak.spark.internal.ml.SummaryFrames;

/** What a fit of topics or of latent features says of itself. Nothing here reads the data again. */
public final class MembershipSummary {
  private final SparkSession spark;
  private final MembershipResult result;

  MembershipSummary(SparkSession spark, MembershipResult result) {
    this.spark = spark;
    this.result = result;
  }

  /**
   * Numbers such as {@code perplexity}, by their names in the job's {@code summary.json}. One that
   * the data could not give is NaN or absent.
   */
  public Map<String, Double> findings() {
    return new TreeMap<>(result.fit().findings());
  }

  /** The number of rounds kept. */
  public int numIter() {
    return result.rounds();
  }

  /**
   * A row for each round, with the columns of {@link DirichletProcessMixtureSummary#trace()}.
   * {@code components} counts the topics or features.
   */
  public Dataset<Row> trace() {
    return SummaryFrames.trace(spark, result.fit().run().trace());
  }

  /**
   * A row for each traced quantity: {@code quantity}, {@code r_hat} and {@code effective_samples}.
   * Empty if too few rounds were kept to tell.
   */
  public Dataset<Row> diagnostics() {
    return SummaryFrames.diagnostics(spark, result.diagnostics());
  }

  /** Whether the {@link #diagnostics()} show that the chain has settled. */
  public boolean converged() {
    return result.diagnostics().converged();
  }

  /** The fit's report, as one page of HTML that works offline. */
  public String report() {
    return MembershipReport.html(result, null, warnings());
  }

  /** Reasons to doubt the result, one line each. They are logged too. */
  public List<String> warnings() {
    return result.warnings().stream().map(SettingParams::reworded).toList();
  }
}
