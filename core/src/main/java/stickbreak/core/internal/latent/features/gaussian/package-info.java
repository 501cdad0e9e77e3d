/** The linear-Gaussian Indian buffet model: a row is the sum of the features it holds. */
package stickbreak.core.internal.latent.features.gaussian;
