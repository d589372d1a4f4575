/** Builds the model and the search that a set of settings describes. */
@NullMarked
package org.mcaixi.assembly;

import org.jspecify.annotations.NullMarked;
