/** Approximate fits that read each row once: SUGS, V-SUGS and ASUGS. */
package stickbreak.core.internal.inference.onepass;
