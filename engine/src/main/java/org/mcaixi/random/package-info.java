/** Internal: the seeded generator and hash behind every random choice. */
@NullMarked
package org.mcaixi.random;

import org.jspecify.annotations.NullMarked;
