/** Internal. What the job prints. */
package stickbreak.job.output.console;
