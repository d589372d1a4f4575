/** The paper's two rival agents, and Q-learning. They are plain objects, and make no claim to speed. */
@NullMarked
package org.mcaixi.experiments.rivals;

import org.jspecify.annotations.NullMarked;
