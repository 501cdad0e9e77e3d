package stickbreak.job.local;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import stickbreak.core.BadInputException;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.job.input.columns.HeldTable;
import stickbreak.spark.internal.ml.FitMonitor;

/**
 * Answers one Python process over its standard streams, one request at a time, and ends with it. A
 * request is a length, JSON, and an Arrow stream if the JSON counts its {@code rows}. A length of 0
 * stops the running fit. Each request brings its model, so a new JVM can take over at any time.
 */
public final class LocalServer implements FitListener {
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());

  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);

  private final DataInputStream in;
  private final DataOutputStream out;
  private final LocalCalls calls = new LocalCalls(this);
  private long reported = System.nanoTime();

  private LocalServer(InputStream in, OutputStream out) {
    this.in = new DataInputStream(new BufferedInputStream(in));
    this.out = new DataOutputStream(new BufferedOutputStream(out));
  }

  public static void main(String[] args) throws IOException {
    // A fit does not notice that its input has closed, and a fork may hold the pipe open.
    ProcessHandle.current().parent().ifPresent(LocalServer::endWith);
    System.setOut(System.err);
    new LocalServer(System.in, new FileOutputStream(FileDescriptor.out)).serve();
  }

  private static void endWith(ProcessHandle python) {
    var unused = python.onExit().thenRun(() -> Runtime.getRuntime().halt(0));
  }

  private void serve() throws IOException {
    // Python passes over whatever the JVM has printed before this line.
    out.writeBytes("\nready\n");
    out.flush();
    while (true) {
      byte[] head = in.readNBytes(Integer.BYTES);
      if (head.length < Integer.BYTES) {
        return;
      }
      int length = ByteBuffer.wrap(head).getInt();
      if (length > 0) {
        answerNext(length).write(out);
      }
    }
  }

  /** A failure to read the request ends the JVM, because the next one could not be found. */
  private LocalReply answerNext(int length) throws IOException {
    JsonNode request = JSON.readTree(in.readNBytes(length));
    HeldTable table =
        request.has("rows")
            ? ArrowStream.read(in, request.get("rows").intValue())
            : new HeldTable(List.of(), 0);
    try {
      return calls.answer(request, table);
    } catch (BadInputException refusal) {
      return LocalReply.of(
          "refusal", LocalParameters.reworded(String.valueOf(refusal.getMessage())));
    } catch (RuntimeException | OutOfMemoryError failure) {
      return LocalReply.of("failure", ExceptionUtils.getStackTrace(failure));
    }
  }

  @Override
  public void progress(String phase, long done, long total, int components) {
    if (System.nanoTime() - reported < PAUSE) {
      return;
    }
    reported = System.nanoTime();
    try {
      if (in.available() > 0) {
        throw new CancellationException("The fit was interrupted.");
      }
      LocalReply step =
          LocalReply.of(
              "progress",
              new FitMonitor.Step(phase, done, total, components, "component").inWords());
      if (total > 0) {
        step.fields.put("share", (double) done / (double) total);
      }
      step.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
