/** Reads what users type and the files that they bring, and says clearly what is wrong with them. */
@NullMarked
package org.mcaixi.cli.input;

import org.jspecify.annotations.NullMarked;
