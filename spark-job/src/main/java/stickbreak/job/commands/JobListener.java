package stickbreak.job.commands;

import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.prior.sticks.Sticks;
import stickbreak.core.internal.mixture.fit.DrawListener;
import stickbreak.job.output.console.Progress;
import stickbreak.job.output.files.DrawFile;

/** Shows a fit's progress, and writes its draws if there is a file for them. */
record JobListener(Progress display, String noun, @Nullable DrawFile draws)
    implements DrawListener {
  @Override
  public void progress(String phase, long done, long total, int components) {
    display.step(phase, done, total, components, noun);
  }

  @Override
  public void resumed(int rounds) {
    display.say("Resuming after round " + rounds + ".");
  }

  @Override
  public boolean wantsDraws() {
    return draws != null;
  }

  @Override
  public void draw(int chain, int round, int[] componentByRow, Sticks sticks) {
    if (draws != null) {
      draws.write(chain, round, componentByRow, sticks);
    }
  }
}
