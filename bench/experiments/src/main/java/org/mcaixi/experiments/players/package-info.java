/** The agents that can be run and compared, behind one interface. */
@NullMarked
package org.mcaixi.experiments.players;

import org.jspecify.annotations.NullMarked;
