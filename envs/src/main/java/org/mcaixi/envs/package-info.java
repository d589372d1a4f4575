/**
 * Environments for the agent: the paper's nine domains and coin flip, listed by {@link org.mcaixi.envs.Domain};
 * well-known tasks from elsewhere, listed by {@link org.mcaixi.envs.Task}; and stand-ins for running services, listed
 * by {@link org.mcaixi.envs.Host}.
 */
@NullMarked
package org.mcaixi.envs;

import org.jspecify.annotations.NullMarked;
