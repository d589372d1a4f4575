/**
 * What a host can plug into an agent of the paper's or the tuned preset; auto takes none of them. Each is a pure
 * function of its arguments: it is called for imagined cycles as well as real ones, from every search thread, so it
 * must keep no state, must not throw, and should not allocate. A snapshot cannot hold them; {@code AgentBuilder.load}
 * takes them again.
 */
@NullMarked
package org.mcaixi.spi;

import org.jspecify.annotations.NullMarked;
