/** Internal. Finds a run's input, reads Parquet, and chooses the features. May use core. */
package stickbreak.job.input;
