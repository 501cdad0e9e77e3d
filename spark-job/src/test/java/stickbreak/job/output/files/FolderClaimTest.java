package stickbreak.job.output.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stickbreak.core.BadInputException;
import stickbreak.job.Jobs;

@Timeout(300)
class FolderClaimTest {
  private static final Duration ENDLESS = Duration.ofDays(1);
  private static final Duration BRIEF = Duration.ofMillis(200);
  private static final String ELSEWHERE = ".running-1_another-machine_1_any";

  @TempDir Path folder;

  private FolderClaim take(Duration lease) throws IOException {
    return FolderClaim.take(
        new org.apache.hadoop.fs.Path(folder.toUri()), "out", new Configuration(), lease);
  }

  @Test
  void ofRunsThatStartTogetherOneHoldsTheFolderAndTheOthersAreRefused() throws Exception {
    int runs = 6;
    CyclicBarrier together = new CyclicBarrier(runs);
    Callable<Object> run =
        () -> {
          together.await();
          try {
            return take(Duration.ofSeconds(10));
          } catch (BadInputException refusal) {
            return refusal.getMessage();
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(runs);
    List<Object> outcomes = new ArrayList<>();
    for (Future<Object> outcome : threads.invokeAll(Collections.nCopies(runs, run))) {
      outcomes.add(outcome.get());
    }
    threads.shutdown();

    List<Object> holders = outcomes.stream().filter(FolderClaim.class::isInstance).toList();
    assertThat(holders).hasSize(1);
    assertThat(outcomes)
        .filteredOn(outcome -> outcome.toString().contains("is being written by another run"))
        .hasSize(runs - 1);
    ((FolderClaim) holders.get(0)).close();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aClaimFromAnotherMachineEndsWithItsLeaseWhateverItsClockSays() throws IOException {
    for (Instant written : List.of(Instant.now(), Instant.now().plus(ENDLESS))) {
      Files.setLastModifiedTime(
          Files.createFile(folder.resolve(ELSEWHERE)), FileTime.from(written));
      take(BRIEF).close();
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void anOldClaimIsRemovedWithoutAWait() throws IOException {
    Files.setLastModifiedTime(Files.createFile(folder.resolve(ELSEWHERE)), FileTime.fromMillis(0));
    take(ENDLESS).close();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aRunThatWasTakenOverLearnsOfItAndDoesNotClaimAgain() throws Exception {
    try (FolderClaim stalled = take(BRIEF)) {
      // Its lock keeps it from renewing, as a stall would.
      synchronized (stalled) {
        try (FolderClaim next = take(BRIEF)) {
          assertThatThrownBy(stalled::confirm).hasMessageContaining("taken over by another run");
          next.confirm();
          assertThat(Jobs.names(folder)).hasSize(1);
        }
      }
    }
  }
}
