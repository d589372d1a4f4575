/** Internal: the policies that play a simulation out once it has left the search tree. */
@NullMarked
package org.mcaixi.rollout;

import org.jspecify.annotations.NullMarked;
