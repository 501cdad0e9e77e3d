package stickbreak.core.internal.mixture.model;

import java.io.Serializable;
import java.util.List;
import stickbreak.core.internal.bayes.family.Statistics;

/**
 * One of the posterior draws that a model averages.
 *
 * @param owners for each part, the model's component that it stands for
 */
public record StoredDraw(List<Statistics> parts, int[] owners) implements Serializable {}
