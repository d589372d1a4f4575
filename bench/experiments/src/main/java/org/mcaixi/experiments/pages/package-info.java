/** The HTML reports of a run and of a study. */
@NullMarked
package org.mcaixi.experiments.pages;

import org.jspecify.annotations.NullMarked;
