/** Internal. The sink and the folder of a stream, for the command and the estimator alike. */
package stickbreak.spark.internal.stream;
