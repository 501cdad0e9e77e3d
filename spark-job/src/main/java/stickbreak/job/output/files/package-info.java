/**
 * Internal. The output folder and its files. May use core, job.input, job.console and
 * stickbreak.spark.internal.
 */
package stickbreak.job.output.files;
