/**
 * A fit as one HTML page that works offline: the page, and one class for each of its sections. It
 * reads a fit's result, and nothing else in the core may use it.
 */
package stickbreak.core.internal.report.mixture;
