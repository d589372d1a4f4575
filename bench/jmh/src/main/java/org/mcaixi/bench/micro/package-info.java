/** The JMH benchmarks, and running and profiling them. */
@NullMarked
package org.mcaixi.bench.micro;

import org.jspecify.annotations.NullMarked;
