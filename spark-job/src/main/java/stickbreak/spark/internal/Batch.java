package stickbreak.spark.internal;

import java.io.Serializable;

/**
 * Consecutive rows of one partition, whose place in the whole input is not known yet.
 *
 * @param tail about the partition from its start to the end of this batch
 */
record Batch(double[] values, Census tail) implements Serializable {}
