/**
 * Internal. What every kind of fit runs on: the chain runner, its trace, progress, sizes and model
 * files.
 */
package stickbreak.core.internal.runtime.run;
