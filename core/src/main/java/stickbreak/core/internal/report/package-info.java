/** Internal. Fits as HTML pages. */
package stickbreak.core.internal.report;
