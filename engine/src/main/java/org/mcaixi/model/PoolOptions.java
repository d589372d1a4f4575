package org.mcaixi.model;

/**
 * How a model simulates, and the memory that it may take.
 *
 * @param horizon the most cycles in a simulated trajectory
 * @param posterior true for the posterior simulator, false for the journal
 * @param budget bytes, or 0 for what the heap allows
 * @param reserve whether to allocate the whole budget at once
 */
public record PoolOptions(int horizon, boolean posterior, long budget, boolean reserve) {}
