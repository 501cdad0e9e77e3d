/**
 * The public Spark ML API: {@link stickbreak.spark.DirichletProcessMixture}, its model and its
 * summary. Everything under {@code stickbreak.spark.internal} may change in any release.
 */
package stickbreak.spark;
