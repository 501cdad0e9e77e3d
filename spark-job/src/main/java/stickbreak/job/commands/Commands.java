package stickbreak.job.commands;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import stickbreak.core.internal.latent.catalog.LatentKinds;
import stickbreak.job.cli.Command;

/** Every command, in the order of the help. Each kind of latent model has one. */
public final class Commands {
  public static final List<Command> ALL =
      Stream.of(
              Stream.of(FitJob.COMMAND, PredictJob.COMMAND),
              LatentKinds.ALL.stream().map(MembershipJob::command),
              Stream.of(StreamJob.COMMAND))
          .flatMap(Function.identity())
          .toList();

  private Commands() {}
}
