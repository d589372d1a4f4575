/**
 * The suite: the auto preset against its targets and its rivals, on every built-in environment but the coin flip.
 * {@code SuiteStudy} has each job's seeds and cycles, and the report states the method of each of its tables.
 */
@NullMarked
package org.mcaixi.experiments.suite;

import org.jspecify.annotations.NullMarked;
