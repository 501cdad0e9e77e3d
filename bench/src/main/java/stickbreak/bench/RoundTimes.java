package stickbreak.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import stickbreak.core.internal.mixture.fit.Continuity;
import stickbreak.core.internal.mixture.fit.FitResult;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;
import stickbreak.spark.internal.engine.InputVectors;
import stickbreak.spark.internal.ml.Training;

/** Fits as the estimator does, and notes the time of each round. */
final class RoundTimes implements FitListener {
  private final List<Double> seconds = new ArrayList<>();
  private final IntConsumer betweenRounds;
  private double last;

  /** The action runs off the clock, and is told how many rounds have ended. */
  RoundTimes(IntConsumer betweenRounds) {
    this.betweenRounds = betweenRounds;
  }

  RoundTimes() {
    this(done -> {});
  }

  FitResult fit(Dataset<Row> data, Settings settings) {
    return Training.fit(
        data,
        InputVectors.in(data.schema(), "features"),
        settings.with(Settings.ENGINE, "spark"),
        this,
        null,
        Continuity.NONE);
  }

  @Override
  public void progress(String phase, long done, long total, int components) {
    if (phase.equals("sample")) {
      seconds.add(Report.now() - last);
      betweenRounds.accept((int) done);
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
