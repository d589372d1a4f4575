/**
 * Internal: reads the auto models of version 2 snapshots, and plays their policies. Every constant and formula here is
 * part of that released format, so none may change, and none is shared with the present learner.
 */
@NullMarked
package org.mcaixi.legacy;

import org.jspecify.annotations.NullMarked;
