/**
 * Learns a hidden Markov model with actions, and plans in it. {@link org.mcaixi.auto.hidden.HiddenLearner} joins the
 * parts. All sums are taken in a fixed order and all logs are strict, so every processor computes the same bits.
 */
@NullMarked
package org.mcaixi.auto.hidden;

import org.jspecify.annotations.NullMarked;
