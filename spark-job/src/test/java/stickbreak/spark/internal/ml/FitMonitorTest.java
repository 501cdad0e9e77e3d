package stickbreak.spark.internal.ml;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import stickbreak.spark.HierarchicalDirichletProcess;

class FitMonitorTest {
  @Test
  void progressCallsThePartsWhatTheFitDoes() {
    HierarchicalDirichletProcess stage = new HierarchicalDirichletProcess();
    try (FitMonitor monitor = FitMonitor.watch(stage)) {
      FitMonitor.listenerFor(stage, "topic").progress("sample", 2, 9, 3);
      assertThat(monitor.step().inWords()).isEqualTo("sample: step 2 of 9, 3 topics");
    }
  }
}
