package stickbreak.spark;

import java.util.List;
import stickbreak.core.internal.mixture.fit.Fit;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.engine.MemoryTable;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** One model of {@link Sparks#blobs}, for the tests that need any model. */
public final class Fits {
  public static final double[][] ROWS = Sparks.blobs(300);
  public static final Settings SETTINGS =
      Settings.defaults().with(Settings.ROUNDS, 10).with(Settings.BURN_IN, 5);
  public static final Model MODEL =
      Fit.run(MemoryTable.of(List.of("x", "y"), ROWS), SETTINGS, FitListener.SILENT).model();

  private Fits() {}
}
