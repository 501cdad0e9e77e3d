package stickbreak.core.internal.mixture.fit;

import java.util.List;
import stickbreak.core.internal.mixture.model.Model;
import stickbreak.core.internal.runtime.data.Rows;
import stickbreak.core.internal.runtime.run.TracePoint;

/**
 * What a fit returns.
 *
 * @param sample a few encoded rows, drawn uniformly, for the report to show
 * @param sketched the same rows as points, such that like rows lie close
 */
public record FitResult(
    Model model, FitSummary summary, List<TracePoint> trace, Rows sample, Rows sketched) {}
