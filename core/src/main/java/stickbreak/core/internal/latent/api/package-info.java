/** Internal. What the models share in which a row holds several parts: topics, or features. */
package stickbreak.core.internal.latent.api;
