/**
 * Learns a hidden Markov model with actions, and plans in it. {@link org.mcaixi.auto.hidden.HiddenLearner} joins the
 * parts. All sums are taken in a fixed order and all logs are strict, so every processor computes the same bits.
 *
 * <p>An {@code Alphabet} and a {@code Tape} hold the steps as symbols. A {@code Refiner} builds the next {@code Theory}
 * by a {@code ModelSearch}, whose {@code Fitter} runs {@code Expectation}, {@code Maximisation}, {@code Splitting} and
 * {@code Merging}; and then by {@code Planning}.
 */
@NullMarked
package org.mcaixi.auto.hidden;

import org.jspecify.annotations.NullMarked;
