/** Measurements as JSON files, as tables and as one page. */
@NullMarked
package org.mcaixi.bench.results;

import org.jspecify.annotations.NullMarked;
