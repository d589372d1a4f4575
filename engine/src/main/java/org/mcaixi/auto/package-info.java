/** Internal: the auto preset's learners, joined into one agent whose policies take turns. */
@NullMarked
package org.mcaixi.auto;

import org.jspecify.annotations.NullMarked;
