/** Argument checks, with messages of one shape. */
@NullMarked
package org.mcaixi.check;

import org.jspecify.annotations.NullMarked;
