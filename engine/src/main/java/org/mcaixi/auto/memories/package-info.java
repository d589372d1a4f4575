/** Internal: the features that sum up an actor's history, for trees to ask about. */
@NullMarked
package org.mcaixi.auto.memories;

import org.jspecify.annotations.NullMarked;
