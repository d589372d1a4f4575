/**
 * Internal: the paper's model line by line, with an object for each node. It is here to be read, tested against and
 * raced, so it is never tuned and never slowed.
 */
@NullMarked
package org.mcaixi.reference;

import org.jspecify.annotations.NullMarked;
