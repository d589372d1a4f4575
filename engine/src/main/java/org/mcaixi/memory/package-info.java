/** Internal: storage that grows a page at a time, within a budget, without ever copying. */
@NullMarked
package org.mcaixi.memory;

import org.jspecify.annotations.NullMarked;
