/**
 * Internal: the planners, which estimate each action's value from a model, on one thread or several.
 *
 * <p>{@link org.mcaixi.search.UctPlanner} keeps its tree in a {@code SearchArena}, and takes two strategies. A {@code
 * TreePolicy} says what a node counts and how it chooses: {@code UcbPolicy} is the paper's, and {@code ExtendedPolicy}
 * has the extensions, so that the paper's agent does not pay for them. A {@code Rollout} chooses the actions beyond the
 * tree, and where values are already known an {@code Evaluator} takes its place.
 */
@NullMarked
package org.mcaixi.search;

import org.jspecify.annotations.NullMarked;
