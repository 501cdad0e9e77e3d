/** Internal. The report of a fit of topics or latent features. */
package stickbreak.core.internal.report.latent;
