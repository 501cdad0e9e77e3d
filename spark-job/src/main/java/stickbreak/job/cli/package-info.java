/** Internal. Parses the command line and prints help, for any list of commands. */
package stickbreak.job.cli;
