package stickbreak.job.output.files;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import stickbreak.core.internal.runtime.run.TracePoint;

/** {@code trace.csv}: one line for each round of each chain. */
public final class TraceFile {
  private TraceFile() {}

  public static void write(ResultFolder folder, List<TracePoint> trace) throws IOException {
    try (Writer out = folder.create(ResultFolder.TRACE)) {
      out.write("chain,round,kept,log_posterior,components,concentration\n");
      for (TracePoint point : trace) {
        out.write(point.chain() + "," + point.round() + "," + point.kept() + ",");
        out.write(point.logPosterior() + "," + point.components() + ",");
        out.write(point.concentration() + "\n");
      }
    }
  }
}
