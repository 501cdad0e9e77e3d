/** Internal. The topic and feature models with their names, files and summaries. */
package stickbreak.core.internal.latent.catalog;
