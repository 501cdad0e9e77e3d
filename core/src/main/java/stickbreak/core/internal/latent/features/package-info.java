/** Latent features under the Indian buffet process. */
package stickbreak.core.internal.latent.features;
