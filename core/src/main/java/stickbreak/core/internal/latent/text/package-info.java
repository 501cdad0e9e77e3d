/** Internal. Splits text into words and phrases. */
package stickbreak.core.internal.latent.text;
