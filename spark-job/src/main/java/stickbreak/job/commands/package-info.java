/** Internal. What each command takes and does, and the steps that they share. */
package stickbreak.job.commands;
