/** The regression check: two builds take turns in fresh JVMs, and their ratios are tested for a slowdown. */
@NullMarked
package org.mcaixi.bench.regression;

import org.jspecify.annotations.NullMarked;
