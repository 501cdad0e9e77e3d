/** Internal. Feature allocation by consensus of shards that share anchors. */
package stickbreak.core.internal.latent.features.discrete;
