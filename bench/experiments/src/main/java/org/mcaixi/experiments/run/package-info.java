/** One run: a player learns an environment and is then evaluated on it, and can be saved and resumed on the way. */
@NullMarked
package org.mcaixi.experiments.run;

import org.jspecify.annotations.NullMarked;
