/**
 * Internal. The command line: a thin layer over stickbreak.spark. Its flags and its output files
 * are public, and its classes are not. Nothing else may use it.
 */
package stickbreak.job;
