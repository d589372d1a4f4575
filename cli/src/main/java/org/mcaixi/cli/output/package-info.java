/** What the command shows and writes: progress, summaries, JSON and the log. */
@NullMarked
package org.mcaixi.cli.output;

import org.jspecify.annotations.NullMarked;
