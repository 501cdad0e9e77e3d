/**
 * Internal. Each setting of a fit, defined once. Flags, params and the reference follow from it.
 */
package stickbreak.core.internal.runtime.settings;
