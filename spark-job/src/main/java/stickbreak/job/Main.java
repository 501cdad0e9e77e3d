package stickbreak.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.util.ShutdownHookManager;
import stickbreak.core.BadInputException;
import stickbreak.job.cli.Command;
import stickbreak.job.cli.Options;
import stickbreak.job.cli.Parser;
import stickbreak.job.commands.Commands;
import stickbreak.job.commands.StreamJob;
import stickbreak.job.output.console.Progress;
import stickbreak.job.output.files.FolderClaim;
import stickbreak.job.output.files.OutputTable;
import stickbreak.job.text.MessageText;

/**
 * The job's entry point. Exits with 0 when done, 2 on bad settings or input, and otherwise 1. In a
 * JVM where Spark is running already, it leaves Spark and the JVM running, and fails by throwing.
 */
public final class Main {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private final PrintWriter out;
  private final PrintWriter err;
  private final DoubleSupplier clock;
  private boolean streaming;
  private String failure = "";

  Main(PrintWriter out, PrintWriter err) {
    this(out, err, () -> System.nanoTime() / 1e9);
  }

  /** The clock gives seconds. It paces progress and checkpoints. */
  Main(PrintWriter out, PrintWriter err, DoubleSupplier clock) {
    this.clock = clock;
    this.out = out;
    this.err = err;
  }

  public static void main(String[] args) {
    Main main =
        new Main(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    boolean guest = Sessions.isLive();
    int code;
    try {
      code = main.run(args);
    } finally {
      if (!guest && Sessions.isLive()) {
        Sessions.stop();
      }
    }
    if (code == DONE) {
      return;
    }
    // YARN learns the outcome from how main ends: by a return or by an exception, not by an exit.
    if (guest || "cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      throw new IllegalStateException(main.failure);
    }
    System.exit(code);
  }

  int run(String... args) {
    try {
      Optional<Options> options = Parser.parse(Commands.ALL, args, out);
      if (options.isPresent()) {
        execute(options.get());
      }
      return DONE;
    } catch (Exception | OutOfMemoryError | FSError e) {
      return report(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private void execute(Options options) throws IOException {
    Progress progress = new Progress(err, clock);
    streaming = options.command().equals(StreamJob.COMMAND);
    Command.Printed printed;
    try (JobSession session = new JobSession(options)) {
      printed = options.command().job().run(session.spark, options, progress);
    }
    out.print(printed.text());
    out.flush();
    printed.warnings().forEach(progress::warn);
  }

  private int report(Throwable error) {
    // A signal stops Spark under the job, which then fails with whatever it was doing.
    if (ShutdownHookManager.get().isShutdownInProgress()) {
      return fail(
          streaming
              ? "Stopped. Run the same command to go on."
              : "Stopped before the result was whole.",
          FAILED);
    }
    if (error instanceof OutputTable.UnwrittenException unwritten) {
      Throwable cause = ExceptionUtils.getRootCause(unwritten);
      String why = Failures.explain(unwritten).orElseGet(() -> MessageText.firstLine(cause));
      return fail(
          unwritten.getMessage() + " The cause: " + why,
          cause instanceof BadInputException ? BAD_INPUT : FAILED);
    }
    // Spark wraps what a task throws.
    for (Throwable cause : ExceptionUtils.getThrowableList(error)) {
      if (cause instanceof BadInputException || cause instanceof FolderClaim.LostException) {
        return fail(String.valueOf(cause.getMessage()), BAD_INPUT);
      }
    }
    Optional<String> known = Failures.explain(error);
    if (known.isPresent()) {
      return fail(known.get(), FAILED);
    }
    error.printStackTrace(err);
    return fail("Failed: " + MessageText.firstLine(ExceptionUtils.getRootCause(error)), FAILED);
  }

  private int fail(String message, int code) {
    failure = MessageText.oneLine(message);
    err.println("stickbreak: " + failure);
    return code;
  }
}
