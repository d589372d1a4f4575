/** {@code aixi learn}: works out what the columns of a service's log hold, and replays its rows to an agent. */
@NullMarked
package org.mcaixi.cli.learn;

import org.jspecify.annotations.NullMarked;
