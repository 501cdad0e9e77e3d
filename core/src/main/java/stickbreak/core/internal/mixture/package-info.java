/** Internal. The clustering model, from its settings to its summary. */
package stickbreak.core.internal.mixture;
