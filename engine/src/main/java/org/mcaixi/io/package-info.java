/** Internal: the checksummed container that snapshots are kept in, and atomic saving. See docs/snapshots.md. */
@NullMarked
package org.mcaixi.io;

import org.jspecify.annotations.NullMarked;
