/** Internal. The output folder and its files. May use core, job.input and job.console. */
package stickbreak.job.output;
