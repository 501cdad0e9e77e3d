/** Internal. The envelope of every stored JSON document: the name of its format, and a version. */
package stickbreak.core.internal.runtime.json;
