/** Internal: arrays and hash tables that grow a small page at a time, and can be marked, reverted and saved. */
@NullMarked
package org.mcaixi.store;

import org.jspecify.annotations.NullMarked;
