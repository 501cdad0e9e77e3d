/**
 * Internal. The values of the family setting: each ties a likelihood to its columns and its stored
 * form.
 */
package stickbreak.core.internal.mixture.family;
