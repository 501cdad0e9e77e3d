/** Binomial and double feature allocation, by consensus Monte Carlo. */
package stickbreak.core.internal.latent.features.discrete;
