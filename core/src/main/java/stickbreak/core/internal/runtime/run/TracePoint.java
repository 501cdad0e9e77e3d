package stickbreak.core.internal.runtime.run;

import java.io.Serializable;

/** One chain after one round. Rounds count from 0, with the burn-in. */
public record TracePoint(
    int chain, int round, boolean kept, double logPosterior, int components, double concentration)
    implements Serializable {}
