/**
 * Internal: arrays and hash tables that grow a small page at a time, and can be marked, reverted, shared and saved.
 * Unlike those of {@code org.mcaixi.memory}, whose pages are 64 times as large, they give pages back, and check on
 * every write whether a mark or another thread needs a copy.
 */
@NullMarked
package org.mcaixi.store;

import org.jspecify.annotations.NullMarked;
