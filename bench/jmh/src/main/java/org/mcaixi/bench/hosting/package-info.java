/** The latency of what a live service calls, and of its first cycles after a start. */
@NullMarked
package org.mcaixi.bench.hosting;

import org.jspecify.annotations.NullMarked;
