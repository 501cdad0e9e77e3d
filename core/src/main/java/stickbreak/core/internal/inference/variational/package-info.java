/** Approximate variational inference, as the chains' start and as a fit of its own. */
package stickbreak.core.internal.inference.variational;
