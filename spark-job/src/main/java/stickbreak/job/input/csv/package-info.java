/**
 * Internal. Reads delimited text and workbooks as people save them, and refuses what it could
 * misread. The start of each file gives its layout; one pass over all rows checks it, finds totals
 * and settles how numbers are written. Spark's own reader is not used: it cannot both split a file
 * and honour quoted line breaks, replaces bytes that it cannot decode, and cannot name the line of
 * a fault. May use job.input.
 */
package stickbreak.job.input.csv;
