/** Internal: raw steps, which are all that an auto agent knows. Everything else is derived from them. */
@NullMarked
package org.mcaixi.auto.steps;

import org.jspecify.annotations.NullMarked;
