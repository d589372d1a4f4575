/** The two agents that the paper compares itself with. They are plain objects, and make no claim to speed. */
@NullMarked
package org.mcaixi.experiments.rivals;

import org.jspecify.annotations.NullMarked;
