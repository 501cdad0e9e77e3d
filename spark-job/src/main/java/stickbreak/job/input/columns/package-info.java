/**
 * Internal. Chooses a run's features from a source's columns, checks their cells, and joins them
 * into one vector. May use input, console and stickbreak.spark.internal.
 */
package stickbreak.job.input.columns;
