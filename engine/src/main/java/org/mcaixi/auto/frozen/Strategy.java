package org.mcaixi.auto.frozen;

import org.jspecify.annotations.Nullable;
import org.mcaixi.auto.values.FrozenFit;

/**
 * One of an agent's members, frozen.
 *
 * @param fit null if the champion has values of its own
 */
public record Strategy(Champion champion, @Nullable FrozenFit fit) {}
