/** Internal. From posterior draws to a model, and to what the summary says of it. */
package stickbreak.core.internal.mixture.summary;
