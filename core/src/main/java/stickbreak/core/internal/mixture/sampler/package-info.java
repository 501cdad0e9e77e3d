/**
 * Internal. The values of the sampler and prior settings: each builds its method from the settings.
 */
package stickbreak.core.internal.mixture.sampler;
