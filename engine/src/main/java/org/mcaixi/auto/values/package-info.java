/**
 * Internal: fitted value iteration on trees whose leaves hold averages, refitted a little in each cycle.
 *
 * <p>There is a {@code Fit} for each {@code Outlook}: a {@code Forest}, its {@code Cells}, {@code States} and {@code
 * Transitions}, and {@code ValueIteration}. One {@code Refitter} replaces the fits in turn, from a {@code Survey},
 * binned {@code Rows} and a {@code ForestGrower}.
 */
@NullMarked
package org.mcaixi.auto.values;

import org.jspecify.annotations.NullMarked;
