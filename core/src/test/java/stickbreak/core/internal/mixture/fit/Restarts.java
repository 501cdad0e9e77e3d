package stickbreak.core.internal.mixture.fit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import stickbreak.core.internal.runtime.checkpoint.Checkpoints;
import stickbreak.core.internal.runtime.engine.Table;
import stickbreak.core.internal.runtime.run.FitListener;
import stickbreak.core.internal.runtime.settings.Settings;

/** Kills and resumes fits that share one shelf of checkpoints. */
final class Restarts {
  final MemoryFileStore fileStore = new MemoryFileStore();
  final List<Integer> resumedAfter = new ArrayList<>();

  private static final class Killed extends RuntimeException {}

  void kill(Table table, Settings settings, int round) {
    assertThatThrownBy(() -> fit(table, settings, round)).isInstanceOf(Killed.class);
  }

  FitResult finish(Table table, Settings settings) {
    return fit(table, settings, -1);
  }

  /** The clock stands still during a checkpoint, and makes one due after every batch. */
  private FitResult fit(Table table, Settings settings, int killedAt) {
    AtomicLong seconds = new AtomicLong();
    FitListener listener =
        new FitListener() {
          @Override
          public void progress(String phase, long done, long total, int components) {
            seconds.addAndGet(10);
            if (phase.equals("sample") && done == killedAt) {
              throw new Killed();
            }
          }

          @Override
          public void resumed(int rounds) {
            resumedAfter.add(rounds);
          }
        };
    return Fit.run(
        table,
        settings,
        listener,
        new Continuity(null, new Checkpoints(fileStore, true, seconds::get)));
  }
}
