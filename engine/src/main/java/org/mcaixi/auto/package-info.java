/**
 * Internal: the auto preset's learners, joined into one agent whose policies take turns. Start at {@link
 * org.mcaixi.auto.AutoAgent}. Each subpackage depends only on those before it here: tuning, steps, memories, values,
 * hidden, turns, frozen.
 *
 * <p>The hidden-state learner keeps rows of floats, which a mark copies. All else that grows lies in a {@code
 * WordArray}, whose pages are copied on write while a mark is open, a policy shares them, or a background save has them
 * on {@code Loan}. Each class lists its fields once, in {@code persist}, and that list serves marks, copies, loans and
 * a snapshot's work in progress. After changing one, raise {@code AutoCodec.LAYOUT}.
 *
 * <p>A {@link org.mcaixi.auto.History} holds all that belongs to one actor, or to the agent's own cycle. Every step is
 * marked with its actor, and a replay parks each actor's context while it follows another. The recent rewards are
 * shared, so they follow one drifting world, and not a world for each actor.
 */
@NullMarked
package org.mcaixi.auto;

import org.jspecify.annotations.NullMarked;
