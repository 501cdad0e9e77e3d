/** Internal. Models in which a row holds several parts: topics and latent features. */
package stickbreak.core.internal.latent;
