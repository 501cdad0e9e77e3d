package stickbreak.spark.internal.ml;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.spark.ml.PipelineStage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import stickbreak.core.internal.runtime.run.FitListener;

/**
 * The progress of an estimator's fit. It goes to the log, and another thread may watch it, as the
 * Python package does.
 */
public final class FitMonitor implements FitListener, AutoCloseable {
  private static final long LOG_PAUSE = TimeUnit.SECONDS.toNanos(10);
  private static final Map<PipelineStage, FitMonitor> WATCHED =
      Collections.synchronizedMap(new IdentityHashMap<>());

  private final PipelineStage stage;
  private final Logger log;
  private volatile Step step = new Step("read", 0, 0, 0, "");
  private volatile boolean closed;
  private long logged;
  private String noun = "";

  /** As {@link FitListener#progress} tells it. {@code noun} is what one part is called. */
  public record Step(String phase, long done, long total, int parts, String noun) {
    public String inWords() {
      String words = phase;
      if (done > 0) {
        words += ": step " + done + (total > 0 ? " of " + total : "");
      }
      if (parts > 0) {
        words += ", " + parts + " " + noun + (parts == 1 ? "" : "s");
      }
      return words;
    }
  }

  private FitMonitor(PipelineStage stage) {
    this.stage = stage;
    this.log = LoggerFactory.getLogger(stage.getClass());
  }

  /** The monitor of the stage's next fit. The caller closes it. */
  public static FitMonitor watch(PipelineStage stage) {
    FitMonitor monitor = new FitMonitor(stage);
    WATCHED.put(stage, monitor);
    return monitor;
  }

  /** The listener for a fit that is starting, watched or not. */
  public static FitListener listenerFor(PipelineStage stage, String noun) {
    FitMonitor watched = WATCHED.remove(stage);
    FitMonitor monitor = watched == null ? new FitMonitor(stage) : watched;
    monitor.noun = noun;
    return monitor;
  }

  public Step step() {
    return step;
  }

  @Override
  public void progress(String phase, long done, long total, int components) {
    if (closed) {
      throw new CancellationException("The fit was interrupted.");
    }
    boolean newPhase = !phase.equals(step.phase());
    step = new Step(phase, done, total, components, noun);
    long now = System.nanoTime();
    if (newPhase || now - logged >= LOG_PAUSE) {
      logged = now;
      log.info("{}: {}", stage.uid(), step.inWords());
    }
  }

  /** Stops the fit at its next step, if it still runs: nobody waits for it any more. */
  @Override
  public void close() {
    closed = true;
    WATCHED.remove(stage, this);
  }
}
