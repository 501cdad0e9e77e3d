package stickbreak.job.output.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import stickbreak.job.text.MessageText;

/**
 * Progress in whole lines, which suit a terminal and a log alike. The pause between lines grows
 * with the time a phase has taken, up to a minute.
 */
public final class Progress {
  private static final double SHORTEST_PAUSE = 2;
  private static final double LONGEST_PAUSE = 60;

  private final PrintWriter err;
  private final DoubleSupplier clock;
  private final double started;
  private String phase = "";
  private double phaseStarted;
  private long doneAtStart;
  private double printed;

  /** The clock gives seconds. */
  public Progress(PrintWriter err, DoubleSupplier clock) {
    this.err = err;
    this.clock = clock;
    started = clock.getAsDouble();
  }

  public double seconds() {
    return clock.getAsDouble();
  }

  public void say(String message) {
    printed = clock.getAsDouble();
    long seconds = (long) (printed - started);
    err.printf(
        Locale.ROOT, "[%d:%02d] %s%n", seconds / 60, seconds % 60, MessageText.oneLine(message));
    err.flush();
  }

  public void warn(String warning) {
    err.println("Warning: " + MessageText.oneLine(warning));
    err.flush();
  }

  /** A fit's step. {@code total} is the most steps that the phase will take, or 0 if unknown. */
  public void step(String phase, long done, long total, int count, String noun) {
    double now = clock.getAsDouble();
    if (!phase.equals(this.phase)) {
      this.phase = phase;
      phaseStarted = now;
      doneAtStart = done;
      say(phase);
      return;
    }
    double spent = now - phaseStarted;
    if (now - printed < Math.min(LONGEST_PAUSE, Math.max(SHORTEST_PAUSE, spent / 4))) {
      return;
    }
    String line = phase;
    if (done > 0) {
      line += ": step " + done + (total > 0 ? " of " + total : "");
    }
    if (count > 0) {
      line += ", " + MessageText.count(count, noun);
    }
    if (total > done && done > doneAtStart) {
      line +=
          ", up to "
              + MessageText.duration(spent * (total - done) / (done - doneAtStart))
              + " left";
    }
    say(line);
  }
}
