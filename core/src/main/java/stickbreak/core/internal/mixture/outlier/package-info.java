/** Internal. Says how odd a row is under a model, and which of its columns make it so. */
package stickbreak.core.internal.mixture.outlier;
