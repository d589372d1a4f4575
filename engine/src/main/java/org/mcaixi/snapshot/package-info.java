/** Internal: how a model is saved, as the experience that it is rebuilt from. See docs/snapshots.md. */
@NullMarked
package org.mcaixi.snapshot;

import org.jspecify.annotations.NullMarked;
