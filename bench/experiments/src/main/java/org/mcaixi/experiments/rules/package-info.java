/** For each built-in host, the short rule that an engineer would write in place of an agent. */
@NullMarked
package org.mcaixi.experiments.rules;

import org.jspecify.annotations.NullMarked;
