/** The standard workload, and the programs that can be timed on it in alternation. */
@NullMarked
package org.mcaixi.bench.workload;

import org.jspecify.annotations.NullMarked;
