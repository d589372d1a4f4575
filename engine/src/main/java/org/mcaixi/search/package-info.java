/** Internal: the planners, which estimate each action's value from a model, on one thread or several. */
@NullMarked
package org.mcaixi.search;

import org.jspecify.annotations.NullMarked;
