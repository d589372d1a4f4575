/** The {@code aixi bench} command: its options, and what each of them measures and writes. */
@NullMarked
package org.mcaixi.bench;

import org.jspecify.annotations.NullMarked;
