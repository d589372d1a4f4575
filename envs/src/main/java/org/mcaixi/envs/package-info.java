/** Environments for the agent: the paper's nine domains and coin flip, listed by {@link org.mcaixi.envs.Domain}. */
@NullMarked
package org.mcaixi.envs;

import org.jspecify.annotations.NullMarked;
