package stickbreak.core.internal.runtime.run;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import stickbreak.core.internal.runtime.diagnostics.Diagnostics;

/** The rounds that chains have run. */
public record ChainRun(List<TracePoint> trace) {
  public List<TracePoint> kept() {
    return trace.stream().filter(TracePoint::kept).toList();
  }

  /** Of the kept rounds of all chains. A fixed concentration has none. */
  public Diagnostics diagnostics() {
    Collection<List<TracePoint>> chains =
        trace.stream()
            .filter(TracePoint::kept)
            .collect(Collectors.groupingBy(TracePoint::chain, TreeMap::new, Collectors.toList()))
            .values();
    Map<String, double[][]> traces = new LinkedHashMap<>();
    traces.put("log_posterior", values(chains, TracePoint::logPosterior));
    traces.put("components", values(chains, TracePoint::components));
    if (trace.stream().anyMatch(point -> point.concentration() != trace.get(0).concentration())) {
      traces.put("alpha", values(chains, TracePoint::concentration));
    }
    return Diagnostics.of(traces);
  }

  /** The posterior of the number of components, the few-row ones included. */
  public Map<Integer, Double> counts() {
    List<TracePoint> kept = kept();
    Map<Integer, Double> shares = new TreeMap<>();
    kept.forEach(point -> shares.merge(point.components(), 1.0, Double::sum));
    shares.replaceAll((count, rounds) -> rounds / kept.size());
    return shares;
  }

  private static double[][] values(
      Collection<List<TracePoint>> chains, ToDoubleFunction<TracePoint> quantity) {
    return chains.stream()
        .map(chain -> chain.stream().mapToDouble(quantity).toArray())
        .toArray(double[][]::new);
  }
}
