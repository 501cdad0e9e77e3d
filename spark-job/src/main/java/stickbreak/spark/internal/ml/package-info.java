/** Internal. The kinds of model as Spark ML sees them: their params, answers and folders. */
package stickbreak.spark.internal.ml;
