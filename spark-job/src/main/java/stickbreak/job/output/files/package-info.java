/** Internal. The output folder and its files. */
package stickbreak.job.output.files;
