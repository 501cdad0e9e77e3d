/** Internal. What a run writes and prints. */
package stickbreak.job.output;
