/**
 * The public, Spark-free API: {@link stickbreak.core.Scorer} scores rows with a saved model.
 * Everything under {@code stickbreak.core.internal} may change in any release.
 */
package stickbreak.core;
