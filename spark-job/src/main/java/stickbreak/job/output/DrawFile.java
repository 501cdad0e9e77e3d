package stickbreak.job.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** {@code draws/}: the chain's labels, streamed from the driver with no Spark job. */
public final class DrawFile implements Closeable {
  private final Writer out;
  private final boolean severalChains;

  public DrawFile(ResultFolder folder, boolean severalChains) throws IOException {
    this.severalChains = severalChains;
    out = folder.create(ResultFolder.DRAWS + "/part-00000.csv");
    out.write(severalChains ? "round,row,component,chain\n" : "round,row,component\n");
  }

  public void write(int chain, int round, int[] componentByRow) {
    String end = severalChains ? "," + chain + "\n" : "\n";
    try {
      for (int row = 0; row < componentByRow.length; row++) {
        out.write(round + "," + row + "," + componentByRow[row] + end);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
