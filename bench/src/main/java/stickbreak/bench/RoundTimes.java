package stickbreak.bench;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.internal.fit.FitListener;
import stickbreak.core.internal.fit.FitResult;
import stickbreak.core.internal.settings.Settings;
import stickbreak.spark.internal.Features;
import stickbreak.spark.internal.Training;

/** Fits as the estimator does, and notes the time of each round. */
final class RoundTimes implements FitListener {
  private final List<Double> seconds = new ArrayList<>();
  private final Runnable afterFirstRounds;
  private double last;

  /** The action runs once, off the clock, when the third round has ended. */
  RoundTimes(Runnable afterFirstRounds) {
    this.afterFirstRounds = afterFirstRounds;
  }

  RoundTimes() {
    this(() -> {});
  }

  FitResult fit(Dataset<Row> data, Settings settings) {
    return Training.fit(
        data,
        Features.in(data.schema(), "features"),
        settings.with(Settings.ENGINE, "spark"),
        this,
        null);
  }

  @Override
  public void progress(String phase, long done, long total, int components) {
    if (phase.equals("sample")) {
      seconds.add(Report.now() - last);
      if (done == 3) {
        afterFirstRounds.run();
      }
    }
    last = Report.now();
  }

  double median(int from, int to) {
    return Report.median(seconds.subList(from, to));
  }

  double median() {
    return median(1, seconds.size());
  }

  int count() {
    return seconds.size();
  }
}
