package stickbreak.core.internal.mixture.describe;

import java.io.Serializable;
import stickbreak.core.internal.runtime.data.InputRow;

/**
 * One row of the input, with its score.
 *
 * @param row its place in the input, from 0
 * @param outlier whether it lies beyond the user's level, and so in no cluster
 */
public record ScoredRow(
    long row, InputRow values, int component, double logDensity, boolean outlier)
    implements Serializable {}
