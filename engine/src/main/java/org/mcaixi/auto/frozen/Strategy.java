package org.mcaixi.auto.frozen;

import org.mcaixi.auto.values.FrozenFit;

/** One of an agent's members, frozen: the values that it goes by, and how it chooses. */
public record Strategy(FrozenFit fit, Champion champion) {}
