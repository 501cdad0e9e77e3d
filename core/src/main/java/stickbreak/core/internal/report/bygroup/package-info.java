/** The report of a fit with one mixture for each group. */
package stickbreak.core.internal.report.bygroup;
