/** The working agent behind the API's {@code Agent}: its cycle, its choice of action and its snapshot. */
@NullMarked
package org.mcaixi.agent;

import org.jspecify.annotations.NullMarked;
