/** Internal. Finds a run's input, and says what every kind of input offers. May use core. */
package stickbreak.job.input.listing;
