/** Internal: what an auto agent would do if it were frozen now, for any number of threads, and as a file. */
@NullMarked
package org.mcaixi.auto.frozen;

import org.jspecify.annotations.NullMarked;
