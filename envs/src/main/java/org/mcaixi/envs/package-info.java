/**
 * Environments for the agent: the paper's nine domains and coin flip, listed by {@link org.mcaixi.envs.Domain}, and
 * well-known tasks from elsewhere, listed by {@link org.mcaixi.envs.Task}.
 */
@NullMarked
package org.mcaixi.envs;

import org.jspecify.annotations.NullMarked;
