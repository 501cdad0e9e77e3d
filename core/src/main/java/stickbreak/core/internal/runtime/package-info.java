/** Internal. What every model runs on: numbers, rows, settings, kernels, engines, checkpoints. */
package stickbreak.core.internal.runtime;
