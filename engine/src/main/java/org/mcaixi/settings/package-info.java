/** Each setting's one declaration, sets of their values, and the presets. */
@NullMarked
package org.mcaixi.settings;

import org.jspecify.annotations.NullMarked;
