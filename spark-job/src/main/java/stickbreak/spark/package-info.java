/**
 * The public Spark ML API: {@link stickbreak.spark.DirichletProcessMixture}, {@link
 * stickbreak.spark.HierarchicalDirichletProcess} and {@link stickbreak.spark.IndianBuffetProcess},
 * with their models and summaries, and {@link stickbreak.spark.StreamingDirichletProcessMixture}.
 * Everything under {@code stickbreak.spark.internal} may change in any release.
 */
package stickbreak.spark;
