package stickbreak.core.internal.runtime.run;

/** Hears from a running fit, on the thread that called it. */
public interface FitListener {
  FitListener SILENT = new FitListener() {};

  /**
   * Called often, so a display must throttle itself.
   *
   * @param phase prepare, search, sample or summarise
   * @param total the most steps that the phase will take, or 0 if that is unknown
   */
  default void progress(String phase, long done, long total, int components) {}

  /** The fit goes on from a checkpoint, which holds this many rounds. */
  default void resumed(int rounds) {}
}
