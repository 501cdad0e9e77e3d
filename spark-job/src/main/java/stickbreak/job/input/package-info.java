/** Internal. What every kind of input offers: a header, rows and a filter. */
package stickbreak.job.input;
