/**
 * Internal. Core's table and engine on Spark, and the steps that the estimator and the job share.
 * Uses core and Spark, through signatures that are the same in Spark 3.5 and 4.
 */
package stickbreak.spark.internal;
