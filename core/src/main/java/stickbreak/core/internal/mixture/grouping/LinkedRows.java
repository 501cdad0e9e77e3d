package stickbreak.core.internal.mixture.grouping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stickbreak.core.internal.inference.variational.Sketch;
import stickbreak.core.internal.runtime.data.Rows;

/**
 * The encoded rows on which components are grouped.
 *
 * @param sketch places rows that are not all measurements
 * @param originals for rows in an embedding, the points that were embedded. Their graph is the one
 *     to trust, since an embedding tears it where it is thin
 */
public record LinkedRows(Rows rows, Sketch sketch, @Nullable List<double[]> originals) {}
