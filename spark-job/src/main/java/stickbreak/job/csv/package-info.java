/**
 * Internal. Reads comma-separated UTF-8 as text, and refuses what it could misread. Spark's own
 * reader is not used: it reorders files, replaces bytes that are not UTF-8, and cannot name the
 * line of a fault. May use job.input.
 */
package stickbreak.job.csv;
