/**
 * Internal. Typed input through Spark's readers: Parquet, ORC, JSON Lines, LIBSVM and catalog
 * tables. May use input and console.
 */
package stickbreak.job.input.formats;
