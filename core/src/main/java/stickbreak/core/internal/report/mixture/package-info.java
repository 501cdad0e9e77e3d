/** Internal. The report of a mixture, with one class for each of its own sections. */
package stickbreak.core.internal.report.mixture;
