/** Internal. From the user's values to standardised shards and a bounded sample. */
package stickbreak.core.internal.encoding;
