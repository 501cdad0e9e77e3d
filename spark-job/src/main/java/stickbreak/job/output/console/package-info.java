/** Internal. What the job prints. May use core. */
package stickbreak.job.output.console;
