/** Internal: reads Cassandra's {@code .pomdp} format into sparse distributions and reward rules. */
@NullMarked
package org.mcaixi.envs.pomdp;

import org.jspecify.annotations.NullMarked;
