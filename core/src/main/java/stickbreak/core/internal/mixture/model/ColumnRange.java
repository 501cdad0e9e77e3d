package stickbreak.core.internal.mixture.model;

import java.io.Serializable;

/**
 * Where one column's values lay in a uniform sample of a fit's rows.
 *
 * @param rows of the sample, of which {@code present} had the cell
 * @param knots rising values of the column
 * @param atMost by knot, the share of the present cells that did not exceed it
 * @param below by knot, the share that lay below it
 */
public record ColumnRange(
    int column,
    int rows,
    int present,
    double median,
    double[] knots,
    double[] atMost,
    double[] below)
    implements Serializable {}
