/** The suite: the auto preset against its targets and its rivals, on every built-in task and the paper's domains. */
@NullMarked
package org.mcaixi.experiments.suite;

import org.jspecify.annotations.NullMarked;
