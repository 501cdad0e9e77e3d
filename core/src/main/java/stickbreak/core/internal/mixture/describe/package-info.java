/**
 * Internal. Puts clusters into words and pictures, from samples of plain values: names, rules and
 * the map.
 */
package stickbreak.core.internal.mixture.describe;
