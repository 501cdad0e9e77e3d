package stickbreak.core.internal.mixture.stream;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.bayes.family.Statistics;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.mixture.model.ModelFile;
import stickbreak.core.internal.mixture.model.StoredSums;
import stickbreak.core.internal.runtime.data.InputRow;
import stickbreak.core.internal.runtime.json.Envelope;

/**
 * Version 1 of a stream's state file, field for field. Released files have this form for ever.
 *
 * @param settings those that it was saved with, as text
 * @param model a model file, which holds the encoding, the prior, and the components' statistics
 *     and ids
 * @param components what else belongs to each of them
 * @param waiting rows that have not been learned from yet
 * @param strays encoded
 */
record StateFormat1(
    Map<String, String> settings,
    long batches,
    long rows,
    long steps,
    List<String> columns,
    byte @Nullable [] model,
    long nextSerial,
    List<Part> components,
    List<Pair> rivals,
    List<Row> waiting,
    List<double[]> strays) {
  static final Envelope ENVELOPE = new Envelope("stickbreak-stream", 1);

  record Halves(StoredSums first, StoredSums second, double lead, double rows, int steps) {}

  record Part(
      long serial,
      @Nullable Halves halves,
      double hold,
      double absentShare,
      double absentRows,
      double absentReceived,
      double absentDecay) {
    static Part of(StreamComponent component) {
      SubClusters two = component.halves();
      StreamComponent.Absence run = component.absence();
      return new Part(
          component.serial(),
          two == null
              ? null
              : new Halves(
                  StoredSums.of(two.first()),
                  StoredSums.of(two.second()),
                  two.comparison().lead(),
                  two.comparison().rows(),
                  two.steps()),
          component.valleyLimit(),
          run.share(),
          run.rows(),
          run.received(),
          run.decay());
    }

    StreamComponent restore(int cluster, Statistics statistics) {
      return new StreamComponent(
          serial,
          cluster,
          statistics,
          halves == null
              ? null
              : new SubClusters(
                  halves.first.restore(),
                  halves.second.restore(),
                  new PredictiveComparison(halves.lead, halves.rows),
                  halves.steps),
          hold,
          new StreamComponent.Absence(absentShare, absentRows, absentReceived, absentDecay));
    }
  }

  record Pair(long first, long second, double lead, double rows) {
    static Pair of(MergeCandidate pair) {
      return new Pair(
          pair.first(), pair.second(), pair.comparison().lead(), pair.comparison().rows());
    }

    MergeCandidate restore() {
      return new MergeCandidate(first, second, new PredictiveComparison(lead, rows));
    }
  }

  record Row(int[] columns, double[] values) {
    static Row of(InputRow row) {
      return new Row(
          IntStream.range(0, row.values().length).map(row::column).toArray(), row.values());
    }
  }

  /** Null before the first fit. */
  @Nullable StreamInitialisation opening() throws IOException {
    if (model == null) {
      return null;
    }
    Model saved = ModelFile.read(new ByteArrayInputStream(model), ENVELOPE.format());
    List<StreamComponent> restored =
        IntStream.range(0, saved.components())
            .mapToObj(
                k ->
                    components
                        .get(k)
                        .restore(
                            saved.clusterId(saved.clusterOf(k)),
                            saved.mixture().statistics().get(k)))
            .toList();
    return new StreamInitialisation(
        saved.encoding(),
        new ClusterRegistry(
            new StreamFamily(saved.mixture().family()), restored, saved.nextId(), nextSerial));
  }
}
