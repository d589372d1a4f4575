/** The {@code aixi} command: one class for each subcommand, and what they share. */
@NullMarked
package org.mcaixi.cli;

import org.jspecify.annotations.NullMarked;
