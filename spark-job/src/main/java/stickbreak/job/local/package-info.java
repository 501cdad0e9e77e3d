/** Internal. Fits and scores tables in memory for Python's {@code Clusterer}, without Spark. */
package stickbreak.job.local;
