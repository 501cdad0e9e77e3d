/** Internal. Builds the tree over components, and chooses where to cut it into clusters. */
package stickbreak.core.internal.mixture.grouping;
