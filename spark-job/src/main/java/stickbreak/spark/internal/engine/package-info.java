/** Internal. Core's table, engine and file store on Spark. */
package stickbreak.spark.internal.engine;
