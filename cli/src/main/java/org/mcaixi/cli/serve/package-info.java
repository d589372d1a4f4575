/** The agent's side of a pipe to an environment in another process. */
@NullMarked
package org.mcaixi.cli.serve;

import org.jspecify.annotations.NullMarked;
