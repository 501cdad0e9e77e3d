package stickbreak.core.internal.fit;

import java.util.List;
import stickbreak.core.internal.model.Model;

/** What a fit returns. */
public record FitResult(Model model, FitSummary summary, List<TracePoint> trace) {}
