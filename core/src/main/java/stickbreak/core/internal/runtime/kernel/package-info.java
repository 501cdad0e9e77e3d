/** Does the arithmetic on tiles of rows. All vector code is here, beside its plain twin. */
package stickbreak.core.internal.runtime.kernel;
