/** Internal. The graph of nearest neighbours, and its embedding in a few dimensions. */
package stickbreak.core.internal.encoding.graph;
