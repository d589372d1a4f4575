/**
 * The standard workload, and the programs that can be timed on it in alternation. The regression check runs this
 * package on other builds' classes, so it may use only the JDK and the public API.
 */
@NullMarked
package org.mcaixi.bench.workload;

import org.jspecify.annotations.NullMarked;
