/** Internal. The parts of which every report is made. */
package stickbreak.core.internal.report.html;
