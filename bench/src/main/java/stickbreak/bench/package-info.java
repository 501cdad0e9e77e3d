/** Internal. Measurements that the Python of scripts/bench asks for; each prints lines of JSON. */
package stickbreak.bench;
