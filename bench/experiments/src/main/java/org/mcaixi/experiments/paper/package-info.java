/** The paper's whole study: its jobs, and the report that sets their results beside the paper's. */
@NullMarked
package org.mcaixi.experiments.paper;

import org.jspecify.annotations.NullMarked;
