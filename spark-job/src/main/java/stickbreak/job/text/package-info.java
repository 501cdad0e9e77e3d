/** Internal. Puts users' text and numbers into one-line messages. */
package stickbreak.job.text;
