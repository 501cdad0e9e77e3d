/** Internal. Finds the mode that the chains start from. All of it is approximate. */
package stickbreak.core.internal.inference.variational;
