/**
 * Studies: grids of jobs that learn once and evaluate copies, the folder that keeps their results, and running them.
 */
@NullMarked
package org.mcaixi.experiments.study;

import org.jspecify.annotations.NullMarked;
