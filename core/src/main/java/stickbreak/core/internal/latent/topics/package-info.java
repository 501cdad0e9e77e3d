/** Topics by the hierarchical Dirichlet process. */
package stickbreak.core.internal.latent.topics;
