/** Internal. The kinds of latent model, with their files and summaries. */
package stickbreak.core.internal.latent.catalog;
